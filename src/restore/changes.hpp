// Telling the user, once, what a spreadsheet did to a schedule.
#pragma once

#include <cstddef>
#include <filesystem>
#include <map>
#include <optional>
#include <string>
#include <string_view>

#include "runcut/problem.hpp"

namespace runcut::restore {

/// A noun is what the cells of a column hold, such as "trip id".
class Changes {
 public:
  /// The cell on that line is read as `value`.
  void add(std::string_view noun, std::size_t line, std::string_view cell, std::string_view value);
  /// The cell may stand for several names, and the schedule does not show which.
  void doubt(std::string_view noun, std::size_t line, std::string_view cell);

  [[nodiscard]] std::optional<Notice> warning(const std::filesystem::path& file) const;

 private:
  struct Undone {
    std::size_t count = 0;
    std::string first;
  };

  std::map<std::string_view, Undone> undone_;
  std::string first_doubt_;
  std::size_t line_ = 0;  ///< Of that doubt, else of the first cell that was restored.
};

}  // namespace runcut::restore
