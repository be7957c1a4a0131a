#include "text/names.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <optional>
#include <set>
#include <utility>

#include "model/fleets.hpp"
#include "restore/steps.hpp"
#include "restore/timetabled.hpp"
#include "runcut/error.hpp"
#include "text/cell_values.hpp"
#include "text/encoding.hpp"
#include "text/originals.hpp"
#include "text/parse.hpp"
#include "text/words.hpp"

namespace runcut::restore {
namespace {

/// The cells of a schedule that hold one kind of name, and the names that the problem has for them.
class NamedCells {
 public:
  NamedCells(std::string_view noun, std::vector<std::string> names, SavedSchedule& saved,
             const std::vector<std::string Activity::*>& columns)
      : noun_(noun), names_(std::move(names)), file_(saved.file) {
    for (SavedRow& row : saved.rows) {
      for (const auto column : columns) {
        if (std::string& text = column == nullptr ? row.type : row.activity.*column;
            !text.empty()) {
          cells_.push_back({&row, column, &text});
        }
      }
    }
  }

  void restore_zeros(Changes& changes) {
    const text::NameFinder finder(names_);
    text::ByName<std::vector<std::size_t>> by_short_name;
    for (std::size_t index = 0; index < names_.size(); ++index) {
      by_short_name[std::string(text::without_leading_zeros(names_[index]))].push_back(index);
    }
    std::vector<bool> used(names_.size());
    for (Cell& cell : cells_) {
      std::optional<std::size_t> name = finder.find(*cell.text);
      // A data frame writes whole numbers with a point, in a column that has blanks.
      const bool pointed = cell.text->ends_with(".0") && text::parse_integer(*cell.text);
      const auto longer = by_short_name.find(
          std::string_view(*cell.text).substr(0, cell.text->size() - (pointed ? 2 : 0)));
      if (!name && longer != by_short_name.end() && longer->second.size() == 1) {
        name = longer->second.front();
        changes.add(noun_, cell.row->line, *cell.text, text::quote(names_[*name]));
      }
      if (name) {
        *cell.text = names_[*name];
        used[*name] = cell.known = true;
      }
    }
    for (std::size_t index = 0; index < names_.size(); ++index) {
      if (!used[index]) {
        absent_.push_back(names_[index]);
      }
    }
  }

  /// A spreadsheet changes a name wherever it stands, so only an absent one can be behind a cell.
  void refuse_changed() const {
    // The schedule of another timetable has thousands of unknown names, and as many absent ones.
    constexpr std::size_t most_tried = 100;
    std::set<std::string_view> tried;
    const bool kept_letters = std::ranges::any_of(
        cells_, [](const Cell& cell) { return cell.known && !text::is_ascii(*cell.text); });
    for (const Cell& cell : cells_) {
      if (cell.known || tried.size() == most_tried || !tried.insert(*cell.text).second) {
        continue;
      }
      if (text::is_error_value(*cell.text)) {
        throw error(cell, "which a spreadsheet saves in place of a value that it has lost");
      }
      for (const std::string& name : absent_) {
        if (text::may_be_saved_as(name, *cell.text)) {
          throw changed_from(name, cell);
        }
        // Where other names kept such letters, this is a slip of the hand, unless some are gone.
        if ((!kept_letters || cell.text->find('?') != std::string::npos) &&
            text::may_be_garbled_as(name, *cell.text)) {
          throw error(cell,
                      fmt::format("which may be {} after the file was opened or saved in another "
                                  "encoding",
                                  text::quote(name)));
        }
      }
    }
  }

  /// An absent name may have become another one, as 01 becomes 1. Only a trip's row can prove that.
  void refuse_merged(const Timetabled& timetabled, Changes& changes) const {
    std::multimap<double, std::string_view> by_number;
    for (const std::string& name : absent_) {
      if (const auto number = text::parse_number(name)) {
        by_number.emplace(*number, name);
      }
    }
    for (const Cell& cell : cells_) {
      const auto number = text::parse_number(*cell.text);
      // Spreadsheets keep fifteen digits, and two longer ids may be one number here too.
      if (!number || cell.text->size() > 15) {
        continue;
      }
      for (auto [same, end] = by_number.equal_range(*number); same != end; ++same) {
        if (same->second.size() <= cell.text->size()) {
          continue;
        }
        changes.doubt(noun_, cell.row->line, *cell.text);
        Activity renamed = cell.row->activity;
        if (cell.column != nullptr) {
          renamed.*cell.column = same->second;
        }
        if (timetabled.has(renamed) && !timetabled.has(cell.row->activity)) {
          throw changed_from(same->second, cell);
        }
      }
    }
  }

 private:
  struct Cell {
    const SavedRow* row;
    std::string Activity::*column;  ///< Null for the duty's type.
    std::string* text;
    bool known = false;
  };

  [[nodiscard]] InputError error(const Cell& cell, std::string_view cause) const {
    return {file_, cell.row->line,
            fmt::format("the {} is {}, {}", noun_, text::quote(*cell.text), cause),
            edit_the_workbook};
  }

  [[nodiscard]] InputError changed_from(std::string_view name, const Cell& cell) const {
    return error(cell, fmt::format("which a spreadsheet may have made of a name such as {}",
                                   text::quote(name)));
  }

  std::string_view noun_;
  std::vector<std::string> names_;
  std::filesystem::path file_;
  std::vector<Cell> cells_;
  std::vector<std::string> absent_;  ///< The names that no cell has.
};

}  // namespace

void restore_names(const Problem& problem, SavedSchedule& saved, Changes& changes) {
  using text::names_of;
  const auto place_name = [&](PlaceIndex place) { return problem.places[place].name; };
  std::vector<NamedCells> kinds{
      {"trip id", names_of(problem.trips, &Trip::id), saved, {&Activity::trip}},
      {"place name",
       names_of(problem.places, &Place::name),
       saved,
       {&Activity::from, &Activity::to}},
      {"duty type", names_of(problem.duty_types, &DutyType::name), saved, {nullptr}},
      {"garage name", names_of(garages_of(problem), place_name), saved, {&Activity::garage}},
      {"vehicle type",
       names_of(problem.vehicles, &VehicleType::name),
       saved,
       {&Activity::vehicle}}};
  for (NamedCells& kind : kinds) {
    kind.restore_zeros(changes);
  }
  const Timetabled timetabled(problem);
  for (const NamedCells& kind : kinds) {
    kind.refuse_changed();
    kind.refuse_merged(timetabled, changes);
  }
}

}  // namespace runcut::restore
