#include "runcut/error.hpp"

#include <utility>

namespace runcut {
namespace {

std::string located(const std::filesystem::path& file, std::size_t line) {
  if (file.empty()) {
    return {};
  }
  return file.string() + (line > 0 ? ":" + std::to_string(line) : "") + ": ";
}

}  // namespace

InputError::InputError(std::filesystem::path file, std::size_t line, const std::string& fault,
                       const std::string& remedy)
    : std::runtime_error(located(file, line) + fault + "\n  " + remedy),
      file_(std::move(file)),
      line_(line) {}

}  // namespace runcut
