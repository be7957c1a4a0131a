#include <fmt/core.h>

#include "loader/input_kind.hpp"
#include "loader/read_rules.hpp"
#include "migration/document_text.hpp"
#include "migration/format_1.hpp"
#include "rules/top.hpp"
#include "runcut/error.hpp"
#include "runcut/load.hpp"
#include "text/output.hpp"

namespace runcut {
namespace {

/// Beside it, under a name that no other file has.
std::filesystem::path place_for_original(const std::filesystem::path& rules) {
  for (int copy = 1;; ++copy) {
    std::filesystem::path kept = rules;
    kept.replace_extension(fmt::format("format-1{}{}", copy > 1 ? fmt::format("-{}", copy) : "",
                                       rules.extension().string()));
    if (std::error_code missing; !exists(symlink_status(kept, missing))) {
      return kept;
    }
  }
}

}  // namespace

std::optional<std::filesystem::path> upgrade(const std::filesystem::path& rules) {
  if (loader::input_kind(rules) != loader::InputKind::rules) {
    throw InputError(
        rules, 0, "this is not a rules file",
        "Give a file such as rules.toml. Timetables, tables and schedules need no upgrade.");
  }
  // Mistakes are named at the lines that the user knows.
  std::ignore = loader::read_rules(text::open_file(rules));
  rules::Document document = migration::read_any_format(text::open_file(rules));
  if (rules::format_of(document.sections.front()) == rules::rules_format) {
    return std::nullopt;
  }
  migration::migrate(document, {}, [](const rules::Document&) {});
  const std::filesystem::path kept = place_for_original(rules);
  text::write_file(kept, text::read_bytes(text::open_file(rules)));
  text::write_file(canonical(rules), migration::document_text(document));
  return kept;
}

}  // namespace runcut
