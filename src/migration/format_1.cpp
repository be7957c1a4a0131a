#include "migration/format_1.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <span>
#include <utility>

#include "migration/document_text.hpp"
#include "migration/guessed_encodings.hpp"
#include "model/duty_limits.hpp"
#include "rules/fill_in.hpp"
#include "rules/presets.hpp"
#include "rules/top.hpp"
#include "rules/values.hpp"
#include "text/words.hpp"

namespace runcut::migration {
namespace {

using rules::Entry, rules::Section, rules::Unit;
using timetable::Kind;

template <class Value>
Value value_of(const Section* section, std::string_view key, Unit unit = Unit::none) {
  Value value{};
  if (const Entry* const entry = section != nullptr ? section->find(key) : nullptr) {
    read_value(*section, *entry, {key, &value, unit});
  }
  return value;
}

Document parsed(const std::string& toml) {
  return rules::read_document(text::open_memory({}, toml));
}

/// Adds those of the keys, written as TOML, that the table lacks.
void state(Section& section, const std::string& keys) {
  Document stated = parsed(keys);
  for (Entry& entry : stated.sections.front().entries) {
    if (!section.has(entry.key)) {
      entry.line = 0;
      section.entries.push_back(std::move(entry));
    }
  }
}

void replace(Section& section, const std::string& key, const std::string& value) {
  Entry entry = parsed(key + " = " + value).sections.front().entries.front();
  entry.line = section.has(key) ? section.find(key)->line : 0;
  section.put(std::move(entry));
}

class Migration {
 public:
  Migration(Document& document, const Reading& reading)
      : document_(document), reading_(reading), assumed_types_(!document.has("duty")) {
    const std::string named = assumed_preset(top());
    const std::string assumed = reading.options.assume.empty() ? named : reading.options.assume;
    practical_ = assumed == Assume::practical;
    if (!practical_ && !assumed.empty() && assumed != Assume::basic) {
      throw key_error(top(), "format",
                      fmt::format("rules of format 1 cannot assume {}", text::quote(assumed)),
                      "Assume basic or practical, or write format = 2.");
    }
  }

  /// Only rules with no duty type took anything from a preset, and from the basic one whole tables.
  void fill_in_agreement() {
    if (!assumed_types_) {
      return;
    }
    Document preset = rules::read_format_1_preset(practical_ ? Assume::practical : Assume::basic);
    std::erase_if(preset.sections, [&](const Section& section) {
      return !practical_ && !section.name.empty() && document_.has(section.name);
    });
    fill_in(document_, preset);
  }

  void state_the_rest() {
    state_timetable();
    state_buses();
    drop_covered_layovers();
    state_pay();
    state_duties();
    if (!top().has("encoding") && !encodings_of(top(), reading_.options.encoding).contains("")) {
      state_encodings();
    }
    forget_remark(top(), "assume", document_);
    std::erase_if(top().entries, [](const Entry& entry) { return entry.key == "assume"; });
    replace(top(), "format", "2");
  }

 private:
  Section& top() { return document_.sections.front(); }

  /// Adding one moves the others.
  Section& table(const std::string& name) {
    Section* const found = document_.find(name);
    return found != nullptr ? *found : document_.sections.emplace_back(Section{top().file, name});
  }

  [[nodiscard]] std::filesystem::path named(const char* table, const char* key) {
    const auto written = value_of<std::string>(document_.find(table), key);
    return written.empty() ? std::filesystem::path() : top().file.parent_path() / written;
  }

  /// Rules that name no timetable may be given either kind.
  [[nodiscard]] bool may_be(Kind kind) {
    if (!reading_.timetable.empty()) {
      return reading_.kind == kind;
    }
    const Section& timetable = table("timetable");
    return kind == Kind::feed ? !timetable.has("trips") && !timetable.has("headways")
                              : !timetable.has("feed");
  }

  void state_timetable() {
    Section& timetable = table("timetable");
    state(timetable, "night_trips = \"start\"");
    if (may_be(Kind::feed)) {
      state(timetable, "skip_non_revenue = false\nskip_doubled = false");
      // A name alone did not make it a terminal of the feed.
      for (Section& place : document_.sections) {
        if (place.name == "place" && !place.has("kind") && !place.has("lat")) {
          state(place, "stops = []");
        }
      }
    }
    if (!may_be(Kind::table) || (reading_.timetable.empty() && timetable.has("headways"))) {
      return;
    }
    std::vector<std::string> ignored;
    if (!value_of<bool>(&timetable, "keep_blocks")) {
      ignored.emplace_back("block");
    }
    if (!document_.has("vehicle")) {
      ignored.emplace_back("vehicle");
    }
    if (!document_.has("shift")) {
      ignored.insert(ignored.end(), {"earlier", "later"});
    }
    state(timetable,
          "skip_hidden = false\nignore_columns = " + rules::written_value({"", &ignored}));
  }

  void state_buses() {
    const bool has_table = may_be(Kind::table) || table("buses").has("deadheads");
    const bool has_modes = may_be(Kind::feed);
    Section& buses = table("buses");
    state(buses, "max_layover = 20\ntarget_layover = 0\ntarget_layover_percent = 0");
    state(buses,
          practical_ ? R"(estimate = "timetable")" : "estimate = \"distance\"\nmax_deadhead = 20");
    if (has_table) {
      state(buses, "deadheads_in_order = true");
    }
    if (has_modes && (!practical_ || document_.has("vehicle"))) {
      state(buses, "separate_trolleybuses = false");
    }
    if (!practical_) {
      state(table("drivers"), "rest_at_terminals = false");
    }
  }

  /// They had no effect, and are now refused.
  void drop_covered_layovers() {
    std::vector<rules::LayoverRules> above;
    std::erase_if(document_.sections, [&](const Section& section) {
      if (section.name != "layover") {
        return false;
      }
      const rules::LayoverRules own = read_layover(section);
      const bool covered = std::ranges::any_of(
          above, [&](const rules::LayoverRules& other) { return other.covers(own); });
      above.push_back(own);
      return covered;
    });
  }

  void state_pay() {
    // Any price keeps the assumed ones away. These two also let rules stand that nothing prices.
    state(table("cost"), "paid_hour = 0\nshort_layover_minute = 0");
    Section& pay = table("pay");
    const int signing = value_of<int>(&pay, "sign_on", Unit::short_minutes) +
                        value_of<int>(&pay, "sign_off", Unit::short_minutes);
    if (signing > 0) {
      replace(pay, "allowance", std::to_string(signing + value_of<int>(&pay, "allowance")));
    }
    for (const char* key : {"sign_on", "sign_off"}) {
      forget_remark(pay, key, document_);
      replace(pay, key, "0");
    }
    state(pay, "paid_walk = false\npaid_break = 0\nspread_after = \"none\"");
  }

  void state_duties() {
    const Section* short_type = nullptr;
    for (Section& section : document_.sections) {
      if (section.name != "duty") {
        continue;
      }
      if (piece_counts(value_of<DutyType>(&section, "pieces", Unit::pieces)).max > 1) {
        state(section, "min_break = 0");
      } else if (short_type == nullptr) {
        short_type = &section;
      }
    }
    const auto has_long_name = [&](const Section& section) {
      return section.name == "duty" && value_of<std::string>(&section, "name") == long_name();
    };
    if (assumed_types_ && short_type != nullptr &&
        std::ranges::none_of(document_.sections, has_long_name)) {
      add_long_type(*short_type);
    }
  }

  [[nodiscard]] const char* long_name() const { return practical_ ? "extended" : "long"; }

  /// It had no ceiling, and cost as much as two short duties and a bus.
  void add_long_type(const Section& short_type) {
    const auto price = [&](const char* key) {
      return value_of<double>(document_.find("cost"), key, Unit::cost);
    };
    const auto each = value_of<double>(&short_type, "cost", Unit::cost);
    const int guarantee = value_of<int>(&short_type, "guarantee");
    constexpr double dearest = 1e9;
    const double cost = each + (each + price("paid_hour") * guarantee / 60 + price("bus"));
    Section type{.file = top().file, .name = "duty", .assumed = true};
    for (const std::string& key :
         {fmt::format(R"(name = "{}")", long_name()),
          fmt::format("cost = {}", std::min(cost, dearest)),
          fmt::format("guarantee = {}", guarantee), std::string("if_needed = true")}) {
      state(type, key);
    }
    std::vector<Section>& sections = document_.sections;
    const auto last_type =
        std::ranges::find(sections.rbegin(), sections.rend(), "duty", &Section::name);
    sections.insert(last_type.base(), std::move(type));
  }

  void state_encodings() {
    std::vector<std::filesystem::path> files{named("buses", "deadheads"),
                                             named("drivers", "travel"), reading_.options.schedule};
    if (reading_.timetable.empty()) {
      files.insert(files.end(), {named("timetable", "feed"), named("timetable", "trips"),
                                 named("timetable", "headways")});
    } else {
      files.push_back(reading_.timetable);
    }
    if (const Encodings guessed = guessed_encodings(files, reading_.scan); !guessed.empty()) {
      replace(top(), "encoding", rules::encodings_value(guessed));
    }
  }

  Document& document_;
  const Reading& reading_;
  bool assumed_types_;
  bool practical_ = false;
};

}  // namespace

void migrate(Document& document, const Reading& reading,
             const std::function<void(Document&)>& set) {
  Migration migration(document, reading);
  migration.fill_in_agreement();
  set(document);
  migration.state_the_rest();
}

}  // namespace runcut::migration
