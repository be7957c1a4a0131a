#include "rules/values.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <iterator>
#include <type_traits>

#include "model/duty_limits.hpp"
#include "model/law_tables.hpp"
#include "model/price.hpp"
#include "text/clock.hpp"
#include "text/limits.hpp"
#include "text/parse.hpp"
#include "text/words.hpp"

namespace runcut::rules {
namespace {

using Words = std::vector<std::string>;

// In the order of the enumerations.
Words words_for(bool /*choice*/) { return {"false", "true"}; }
Words words_for(PlaceKind /*choice*/) { return {"stop", "garage", "parking"}; }
Words words_for(Relief /*choice*/) { return {"terminal", "any", "none"}; }
Words words_for(ReliefOn /*choice*/) { return {"either", "arrival", "departure"}; }
Words words_for(Estimate /*choice*/) { return {"distance", "timetable", "links"}; }
Words words_for(timetable::NightTrips /*choice*/) { return {"start", "end"}; }
Words words_for(LayoverPauses /*choice*/) { return {"never", "rest places", "anywhere"}; }
Words words_for(StretchOf /*choice*/) { return {"driving", "work"}; }

template <class Value>
concept Choice = std::is_enum_v<Value> || std::is_same_v<Value, bool>;

constexpr std::string_view no_limit_word = "none";

struct Bounds {
  double least = 0;
  double most = 0;
  std::string_view what;
};

Bounds bounds_of(Unit unit) {
  switch (unit) {
    case Unit::minutes_or_none:
      return {0, no_limit, R"("none", or whole minutes)"};
    case Unit::short_minutes:
      return {0, 24 * 60, "whole minutes"};
    case Unit::some_minutes:
      return {1, no_limit, "whole minutes"};
    case Unit::shift:
      return {0, longest_shift, "whole minutes"};
    case Unit::divisor:
      return {1 / most_one_in, most_one_in, "a number, such as 6 for a sixth,"};
    case Unit::pieces:
      return {1, most_pieces, "a whole number"};
    case Unit::count:
      return {0, 1e6, "a whole number"};
    case Unit::buses:
      return {1, 1e6, "a whole number"};
    case Unit::cost:
      return {0, 1e9, "a number"};
    case Unit::share:
      return {0, 1, "a share"};
    case Unit::percent:
      return {0, 1000, "a percentage, without its sign,"};
    case Unit::premium:
      return {0, 100, "a number"};
    case Unit::lat:
      return {-90, 90, "degrees"};
    case Unit::lon:
      return {-180, 180, "degrees"};
    default:
      return {0, no_limit, "whole minutes"};
  }
}

std::string bracketed(const std::vector<std::string>& values) {
  return text::quote(fmt::format("[{}]", fmt::join(values, ", ")));
}

class ValueReader {
 public:
  ValueReader(const Section& section, const Entry& entry, Unit unit)
      : section_(section), entry_(entry), unit_(unit) {}

  template <class Value>
  void operator()(std::optional<Value>* target) const {
    (*this)(&target->emplace());
  }

  void operator()(int* target) const {
    if (unit_ == Unit::clock) {
      const auto time = text::parse_clock(single());
      if (!time) {
        throw refusal(R"(Write a clock time such as "06:05", or "25:10" after midnight.)");
      }
      *target = text::minute_of(*time);
      return;
    }
    const bool none = unit_ == Unit::minutes_or_none && text::fold(single()) == no_limit_word;
    *target = none ? no_limit : static_cast<int>(bounded(text::parse_integer(single())));
  }

  void operator()(double* target) const {
    const std::string& written = single();
    const std::size_t comma = written.find(',');
    const std::optional<double> number = text::parse_number(written);
    const bool price = unit_ == Unit::cost || unit_ == Unit::premium;
    if (price && (!number || (*number > 0 && *number < least_price))) {
      throw refusal(
          fmt::format("Write 0, or a number from {} to {}.", least_price, bounds_of(unit_).most));
    }
    *target = bounded(number);
    const bool degrees = unit_ == Unit::lat || unit_ == Unit::lon;
    if (comma != std::string::npos && written.size() - comma == 4 && *target >= 1 && !degrees) {
      throw refusal(
          fmt::format("That comma may mark decimals or thousands. Write {0}.{1} or {0}{1}.",
                      written.substr(0, comma), written.substr(comma + 1)));
    }
  }

  template <Choice Value>
  void operator()(Value* target) const {
    const Words words = words_for(*target);
    const auto found = std::ranges::find(words, text::fold(single()), text::fold);
    if (found == words.end()) {
      throw refusal(text::suggest(single(), words));
    }
    *target = static_cast<Value>(found - words.begin());
  }

  void operator()(DutyType* target) const {
    const std::vector<std::string>& counts = entry_.values;
    const bool spelt_as_range =
        !entry_.is_list && single().find_first_of("-,", 1) != std::string::npos;
    if (entry_.is_list ? counts.size() != 2 : spelt_as_range) {
      throw key_error(section_, entry_.key,
                      fmt::format("{} cannot be {}", entry_.key,
                                  entry_.is_list ? bracketed(counts) : text::quote(single())),
                      "Write one number, or the fewest and the most, as in pieces = [1, 4].");
    }
    target->pieces = whole_number(entry_.key, counts.front(), unit_);
    const int most = whole_number(entry_.key, counts.back(), unit_);
    if (most < target->pieces) {
      throw key_error(section_, entry_.key,
                      fmt::format("{} cannot be {}", entry_.key, bracketed(counts)),
                      fmt::format("Write the fewest first: [{}, {}].", most, target->pieces));
    }
    target->max_pieces = most > target->pieces ? std::optional(most) : std::nullopt;
  }

  void operator()(std::vector<std::vector<Minutes>>* target) const {
    const char* const remedy =
        "Write each choice of pauses in brackets of its own: resets = [[45], [15, 30]] is one "
        "pause of 45, or one of 15 and then one of 30. For a limit on the day, leave resets out.";
    require_lists(remedy);
    for (const std::vector<std::string>& parts : entry_.lists) {
      if (parts.empty()) {
        throw key_error(section_, entry_.key, fmt::format("{} has an empty list", entry_.key),
                        remedy);
      }
      std::ranges::transform(parts, std::back_inserter(target->emplace_back()),
                             [&](const std::string& part) {
                               return whole_number("a pause in " + entry_.key, part, unit_);
                             });
    }
  }

  void operator()(std::vector<PauseStep>* target) const {
    const char* const remedy =
        "Write each step as [work, pause]: steps = [[360, 30], [540, 45]] asks for 30 min of "
        "pauses if the work is over 360, and 45 if it is over 540.";
    require_lists(remedy);
    if (entry_.lists.empty()) {
      throw key_error(section_, entry_.key, fmt::format("{} is an empty list", entry_.key), remedy);
    }
    for (const std::vector<std::string>& step : entry_.lists) {
      if (step.size() != 2) {
        throw key_error(section_, entry_.key,
                        fmt::format("{} cannot have the step {}", entry_.key, bracketed(step)),
                        remedy);
      }
      target->push_back({whole_number("the work in " + entry_.key, step[0], Unit::minutes),
                         whole_number("a pause in " + entry_.key, step[1], Unit::minutes)});
    }
  }

  void operator()(BusRules* target) const {
    require_names();
    const auto is = [&](std::string_view word) { return text::fold(single()) == word; };
    if (entry_.is_list ? !entry_.values.empty() : !is("true") && !is("false")) {
      throw key_error(
          section_, entry_.key,
          fmt::format("{} cannot {} {}", entry_.key,
                      entry_.is_list ? "have a route outside a group, such as" : "be",
                      text::quote(entry_.values.front())),
          R"(Choose from false and true, or write groups of routes in double brackets: [["1", "2"], ["7", "8"]].)");
    }
    target->interline = !entry_.is_list && is("true");
    target->interline_groups = entry_.lists;
  }

  void operator()(std::string* target) const {
    require_names();
    *target = single();
    if (target->empty() || target->size() > 4 * limits::name_bytes ||
        std::any_of(target->begin(), target->end(), text::is_control)) {
      throw refusal("Write a short text on one line, and a path with forward slashes.");
    }
  }

  void operator()(std::vector<std::string>* target) const {
    require_names();
    if ((unit_ == Unit::names || unit_ == Unit::name_or_names) && entry_.values.empty()) {
      throw key_error(section_, entry_.key, fmt::format("{} is an empty list", entry_.key),
                      "Name one or more, or leave the key out to mean all.");
    }
    *target = entry_.values;
  }

  void operator()(std::map<std::string, int>* target) const {
    if (entry_.values.empty()) {
      throw key_error(section_, entry_.key, fmt::format("{} is empty", entry_.key),
                      "Name one or more types, or leave the key out to mean any. To close the "
                      "garage, write capacity = 0.");
    }
    if (!entry_.names) {
      throw refusal(std::string(vehicles_remedy) +
                    " For buses of all types together, write capacity.");
    }
    for (std::size_t index = 0; index < entry_.values.size(); ++index) {
      const std::string& name = (*entry_.names)[index];
      const Entry one =
          part(fmt::format("{} of {}", entry_.key, text::quote(name)), entry_.values[index]);
      const auto [count, fresh] = target->emplace(name, 0);
      if (!fresh) {
        throw key_error(section_, entry_.key, fmt::format("{} is stated twice", one.key),
                        "Keep one.");
      }
      ValueReader(section_, one, unit_)(&count->second);
    }
  }

  void operator()(std::chrono::year_month_day* target) const {
    const auto date = text::parse_date(single());
    if (!date) {
      throw refusal("Write a date with the year first, such as 2027-03-31.");
    }
    *target = *date;
  }

 private:
  [[nodiscard]] InputError refusal(const std::string& remedy) const {
    return {
        entry_.setting.empty() ? section_.file : std::filesystem::path(entry_.setting), entry_.line,
        fmt::format("{} cannot be {}", entry_.key,
                    entry_.is_list || entry_.values.empty() ? "a list"
                                                            : text::quote(entry_.values.front())),
        remedy};
  }

  [[nodiscard]] Entry part(const std::string& what, const std::string& written) const {
    return {.key = what, .line = entry_.line, .values = {written}, .setting = entry_.setting};
  }

  /// One number of a list, which a refusal calls `what`.
  [[nodiscard]] int whole_number(const std::string& what, const std::string& written,
                                 Unit unit) const {
    const Entry one = part(what, written);
    return static_cast<int>(ValueReader(section_, one, unit).bounded(text::parse_integer(written)));
  }

  void require_names() const {
    if (entry_.decimal) {
      throw key_error(
          section_, entry_.key,
          fmt::format("{} has a number with decimals, which is read as {}", entry_.key,
                      *entry_.decimal),
          R"(Put a name in straight quotes, as in "1.10", so that it keeps every digit.)");
    }
  }

  void require_lists(const char* remedy) const {
    if (!entry_.values.empty()) {
      throw key_error(section_, entry_.key,
                      fmt::format("{} needs double brackets round {}", entry_.key,
                                  text::quote(entry_.values.front())),
                      remedy);
    }
  }

  [[nodiscard]] const std::string& single() const {
    if (entry_.is_list || entry_.values.empty()) {
      throw refusal("Write one value, without brackets.");
    }
    return entry_.values.front();
  }

  template <class Number>
  [[nodiscard]] double bounded(std::optional<Number> parsed) const {
    const Bounds bounds = bounds_of(unit_);
    const auto value = static_cast<double>(parsed.value_or(0));
    if (!parsed || value < bounds.least || value > bounds.most) {
      throw refusal(fmt::format("Write {} from {} to {}.", bounds.what, bounds.least, bounds.most));
    }
    return value;
  }

  const Section& section_;
  const Entry& entry_;
  Unit unit_;
};

struct ValueWriter {
  Unit unit;

  template <class Value>
  std::string operator()(std::optional<Value>* value) const {
    return *value ? (*this)(&**value) : std::string();
  }
  std::string operator()(const int* value) const {
    if (unit == Unit::minutes_or_none && *value == no_limit) {
      return toml_string(no_limit_word);
    }
    return unit == Unit::clock ? toml_string(format_clock(*value)) : std::to_string(*value);
  }
  std::string operator()(const double* value) const { return fmt::format("{}", *value); }
  std::string operator()(const bool* value) const { return *value ? "true" : "false"; }
  template <class Value>
  requires std::is_enum_v<Value> std::string operator()(const Value* value) const {
    return toml_string(words_for(*value).at(static_cast<std::size_t>(*value)));
  }
  std::string operator()(const DutyType* type) const {
    const auto [fewest, most] = piece_counts(*type);
    return fewest == most ? std::to_string(most) : fmt::format("[{}, {}]", fewest, most);
  }
  std::string operator()(const std::vector<std::vector<Minutes>>* resets) const {
    return format_resets(*resets);
  }
  std::string operator()(const std::vector<PauseStep>* steps) const { return format_steps(*steps); }
  std::string operator()(const BusRules* buses) const {
    if (buses->interline || buses->interline_groups.empty()) {
      return (*this)(&buses->interline);
    }
    std::string written;
    for (const std::vector<std::string>& group : buses->interline_groups) {
      written += (written.empty() ? "[" : ",\n  ") + (*this)(&group);
    }
    return written + ']';
  }
  std::string operator()(const std::string* value) const { return toml_string(*value); }
  std::string operator()(const std::chrono::year_month_day* date) const {
    return text::format_date(*date);
  }
  std::string operator()(const std::map<std::string, int>* counts) const {
    constexpr std::string_view bare =
        "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_-";
    std::string written;
    for (const auto& [name, count] : *counts) {
      written += fmt::format(
          "{}{} = {}", written.empty() ? "" : ", ",
          name.find_first_not_of(bare) == std::string::npos ? name : toml_string(name), count);
    }
    return "{ " + written + " }";
  }
  std::string operator()(const std::vector<std::string>* values) const {
    if (unit == Unit::name_or_names && values->size() == 1) {
      return toml_string(values->front());
    }
    constexpr std::size_t on_a_line = 8;
    std::string written = "[";
    for (std::size_t index = 0; index < values->size(); ++index) {
      written += index == 0 ? "" : index % on_a_line == 0 ? ",\n  " : ", ";
      written += toml_string((*values)[index]);
    }
    return written + ']';
  }
};

}  // namespace

void read_value(const Section& section, const Entry& entry, const Key& key) {
  std::visit(ValueReader(section, entry, key.unit), key.target);
}

std::string written_value(const Key& key) { return std::visit(ValueWriter{key.unit}, key.target); }

InputError key_error(const Section& section, std::string_view key, const std::string& fault,
                     const std::string& remedy) {
  return {section.file_of(key), section.line_of(key), fault, remedy};
}

}  // namespace runcut::rules
