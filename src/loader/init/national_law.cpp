#include "loader/init/national_law.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>
#include <vector>

#include "loader/init/type_copy.hpp"
#include "model/duty_limits.hpp"
#include "model/fleets.hpp"
#include "model/law_tables.hpp"
#include "notes/notes.hpp"
#include "prepare/drivers/steps.hpp"
#include "runcut/error.hpp"
#include "text/by_name.hpp"
#include "text/limits.hpp"
#include "text/words.hpp"

namespace runcut::loader {
namespace {

/// Adds the table, unless it is there, if it binds the type of that name.
template <class Table>
void add_binding(Table table, const std::string& type, std::vector<Table>& tables) {
  if (admits(std::exchange(table.types, {}), type) && std::ranges::count(tables, table) == 0) {
    tables.push_back(std::move(table));
  }
}

template <class Table>
std::vector<Table> binding_both(const std::vector<Table>& own, const std::string& type,
                                const std::vector<Stated<Table>>& added,
                                const std::string& option) {
  std::vector<Table> tables;
  for (const Table& table : own) {
    add_binding(table, type, tables);
  }
  for (const Stated<Table>& table : added) {
    add_binding(table.value, option, tables);
  }
  return tables;
}

Quota quota_of(const DutyType& type) {
  return {{}, {}, type.min_count, type.max_count, type.min_share, type.max_share};
}

class NationalLaw {
 public:
  NationalLaw(const std::string& name, Problem& problem)
      : name_(name),
        law_(rules::read_law(name)),
        problem_(problem),
        originals_(problem.duty_types) {
    if (law_.duty_types.empty()) {
      law_.duty_types.push_back({{.max_pieces = most_pieces}});
    }
    for (std::size_t original = 0; original < originals_.size(); ++original) {
      add_copies(original);
    }
  }

  void apply(const Rules& stated) {
    if (copies_.empty()) {
      throw unlawful("any type");
    }
    carry_quotas();
    problem_.duty_types.clear();
    for (const TypeCopy& copy : copies_) {
      problem_.duty_types.push_back(copy.type);
    }
    // Counting more layovers as pauses would loosen a law that the rules have already.
    Law& law = problem_.law;
    const Law& added = law_.law.value;
    law.layover_pauses = law == Law() && !stated.law.section.has("layover_pauses")
                             ? added.layover_pauses
                             : std::min(law.layover_pauses, added.layover_pauses);
    law.turnaround = std::max(law.turnaround, added.turnaround);
    law.stretches = merged(&Law::stretches);
    law.totals = merged(&Law::totals);
    law.meals = merged(&Law::meals);
    require_within_limits();
    describe(stated);
  }

 private:
  void add_copies(std::size_t original) {
    const DutyType& type = originals_[original];
    const Law& own = problem_.law;
    std::vector<TypeCopy> copies;
    for (std::size_t index = 0; index < law_.duty_types.size(); ++index) {
      const DutyType& option = law_.duty_types[index].value;
      const std::optional<DutyType> both = tightened(type, option, problem_.tolerance);
      if (!both) {
        continue;
      }
      const TypeCopy copy{
          *both,
          {.stretches = binding_both(own.stretches, type.name, law_.stretches, option.name),
           .totals = binding_both(own.totals, type.name, law_.totals, option.name),
           .meals = binding_both(own.meals, type.name, law_.meals, option.name)},
          original,
          index,
          quota_of(option) != Quota()};
      if (std::ranges::none_of(
              copies, [&](const TypeCopy& other) { return is_needless(copy, other, problem_); })) {
        std::erase_if(copies,
                      [&](const TypeCopy& other) { return is_needless(other, copy, problem_); });
        copies.push_back(copy);
      }
    }
    for (TypeCopy& copy : copies) {
      if (copies.size() > 1) {
        copy.type.name = free_name(type.name + '-' + law_.duty_types[copy.option].value.name);
        copy.type.min_count = 0;
        copy.type.max_count.reset();
        copy.type.min_share = 0;
        copy.type.max_share = 1;
      }
      copies_.push_back(copy);
    }
  }

  [[nodiscard]] std::string free_name(const std::string& wanted) const {
    std::string name = wanted;
    const auto is_copy = [&](const TypeCopy& copy) { return copy.type.name == name; };
    for (int number = 2; std::ranges::count(originals_, name, &DutyType::name) > 0 ||
                         std::ranges::any_of(copies_, is_copy);
         ++number) {
      name = fmt::format("{}-{}", wanted, number);
    }
    return name;
  }

  template <class Chosen>
  [[nodiscard]] std::vector<std::string> names_of_copies(const Chosen& chosen) const {
    std::vector<std::string> names;
    for (const TypeCopy& copy : copies_) {
      if (chosen(copy)) {
        names.push_back(copy.type.name);
      }
    }
    return names;
  }

  [[nodiscard]] std::vector<std::string> copies_of(const std::vector<std::string>& types) const {
    return names_of_copies(
        [&](const TypeCopy& copy) { return admits(types, originals_[copy.original].name); });
  }

  /// As copies_of, for types that a quota counts.
  [[nodiscard]] std::vector<std::string> counted_copies(const std::vector<std::string>& types,
                                                        const Quota& quota) const {
    std::vector<std::string> names = copies_of(types);
    if (names.empty() && (quota.min_count > 0 || quota.min_share > 0)) {
      throw unlawful(fmt::format("type {}, which a quota asks for,", text::list(types)));
    }
    return names;
  }

  [[nodiscard]] InputError unlawful(const std::string& types) const {
    return {problem_.source.rules, 0,
            fmt::format("no duty of {} can keep the law {}", types, text::quote(name_)),
            fmt::format("Fit the pieces and limits to a [[duty]] of presets/law/{}.toml, or start "
                        "from a preset.",
                        name_)};
  }

  void carry_quotas() {
    std::vector<Quota> quotas;
    const auto add = [&](Quota quota, std::vector<std::string> types) {
      quota.types = std::move(types);
      if (!quota.types.empty() && std::ranges::count(quotas, quota) == 0) {
        quotas.push_back(std::move(quota));
      }
    };
    for (const Quota& quota : problem_.quotas) {
      if (quota.types.empty()) {
        quotas.push_back(quota);
      } else {
        add(quota, counted_copies(quota.types, quota));
      }
    }
    for (const DutyType& type : originals_) {
      const Quota quota = quota_of(type);
      if (auto names = counted_copies({type.name}, quota); names.size() > 1 && quota != Quota()) {
        add(quota, std::move(names));
      }
    }
    for (std::size_t option = 0; option < law_.duty_types.size(); ++option) {
      add(quota_of(law_.duty_types[option].value), names_of_copies([&](const TypeCopy& copy) {
            return copy.rationed && copy.option == option;
          }));
    }
    problem_.quotas = std::move(quotas);
  }

  /// Each table once. One that binds every type names none, so that it binds a new type too.
  template <class Table>
  [[nodiscard]] std::vector<Table> merged(std::vector<Table> Law::*kind) const {
    std::vector<Table> tables;
    for (const TypeCopy& copy : copies_) {
      for (const Table& table : copy.law.*kind) {
        add_binding(table, {}, tables);
      }
    }
    for (Table& table : tables) {
      std::vector<std::string> types = names_of_copies(
          [&](const TypeCopy& copy) { return std::ranges::count(copy.law.*kind, table) > 0; });
      if (types.size() < copies_.size()) {
        table.types = std::move(types);
      }
    }
    return tables;
  }

  void require_within_limits() const {
    const std::optional<SurplusTable> surplus = surplus_table(problem_);
    if (surplus || copies_.size() > limits::duty_types) {
      throw InputError(
          problem_.source.rules, 0,
          fmt::format("with the law {}, {}", text::quote(name_),
                      surplus ? surplus->fault
                              : fmt::format("the rules are past the limit of {} duty types",
                                            limits::duty_types)),
          surplus ? "Remove the tables of the rules that this law replaces."
                  : "Remove those that the day does not need.");
    }
  }

  void describe(const Rules& stated) const {
    std::string sentence = fmt::format(
        "The law {} is added, as a starting point and not as legal advice.", text::quote(name_));
    std::vector<std::string> split;
    std::vector<std::string> stricter;
    for (const DutyType& type : originals_) {
      const std::vector<std::string> names = copies_of({type.name});
      if (names.empty()) {
        notes::warn(problem_.source, "unlawful-duty-type",
                    stated.duty_types[&type - originals_.data()].section.at(),
                    "Left out the duty type {}: no duty with its pieces and limits can keep "
                    "the law {}.",
                    text::quote(type.name), text::quote(name_));
      } else if (names.size() > 1) {
        split.push_back(fmt::format("{} becomes {}", type.name, text::list(names)));
      } else if (std::ranges::count(problem_.duty_types, type) == 0) {
        stricter.push_back(type.name);
      }
    }
    if (!split.empty()) {
      sentence += fmt::format(" For its options, {}.", fmt::join(split, "; "));
    }
    if (!stricter.empty()) {
      sentence += fmt::format(" It adds its own limits to {}.", text::list(stricter));
    }
    notes::assume(problem_.source, "{}", sentence);
  }

  const std::string& name_;
  Rules law_;  ///< Its duty types are its options.
  Problem& problem_;
  std::vector<DutyType> originals_;
  std::vector<TypeCopy> copies_;
};

}  // namespace

void add_national_law(const std::string& name, const Rules& stated, Problem& problem) {
  NationalLaw(name, problem).apply(stated);
  prepare::warn_of_unlawful_trips(problem);
}

}  // namespace runcut::loader
