#include "compare/run.hpp"

#include <fmt/core.h>

#include "output/wording/phrases.hpp"
#include "runcut/error.hpp"
#include "text/parse.hpp"
#include "text/words.hpp"

namespace runcut::comparison {
namespace {

std::string why_unread(const std::filesystem::path& folder) {
  std::error_code absent;
  return !exists(folder, absent)                    ? "no such folder"
         : !is_directory(folder, absent)            ? "not a folder"
         : !exists(folder / "summary.json", absent) ? "unfinished: no summary.json"
                                                    : "summary.json cannot be read";
}

std::vector<std::string> sentences_in(const Json& summary, const char* key) {
  std::vector<std::string> sentences;
  for (const Json& sentence : member(summary, key)) {
    if (sentence.is_string()) {
      sentences.push_back(sentence.get<std::string>());
    }
  }
  return sentences;
}

Run run_of(Json summary) {
  summary["violations"] = summary["violations"].size();
  summary.erase("duty_figures");
  summary.erase("tolerated");
  Run run;
  run.bound = output::telling_bound(number_in(summary, "lower_bound"));
  summary["lower_bound"] = output::or_null(run.bound);
  run.buses_only = member(summary, "buses_only") == true;
  if (run.buses_only) {  // A run that planned no duties has not saved any.
    summary.erase("duties");
    for (Json& garage : summary["garages"]) {
      if (garage.is_object()) {
        garage.erase("duties");
      }
    }
  }
  run.summary = summary;
  for (const auto& [key, value] : output::settings_in(summary)) {
    run.settings.insert_or_assign(key, Value(value));
  }
  run.assumptions = sentences_in(summary, "assumptions");
  run.warnings = sentences_in(summary, "warnings");
  run.status = run.words("status");
  run.interrupted = run.words("ending") == "cancelled" || run.words("ending") == "out_of_memory";
  run.impossible = member(member(summary, "diagnosis"), "proven_impossible") == true;
  if (run.status == "optimal" || run.status == "feasible") {
    run.objective = run.number("objective");
    run.duties = run.number("duties");
    run.buses = run.number("buses");
  }
  return run;
}

}  // namespace

Value::Value(std::string_view written) : text(text::without_quotes(written)) {
  number = text::parse_number(text);
  if (const auto time = text::parse_clock(text); time && !number) {
    number = text::minute_of(*time);
  }
}

std::weak_ordering Value::operator<=>(const Value& other) const {
  if (number && other.number) {
    return std::weak_order(*number, *other.number);
  }
  return number || other.number ? !number <=> !other.number : text <=> other.text;
}

std::string listed(const Values& settings) {
  std::string all;
  for (const auto& [key, value] : settings) {
    all += fmt::format("{}{}={}", all.empty() ? "" : ", ", key, value.text);
  }
  return all;
}

std::optional<double> number_in(const Json& object, const char* key) {
  const Json value = member(object, key);
  return value.is_number() ? std::optional(value.get<double>()) : std::nullopt;
}

std::string words_in(const Json& object, const char* key) {
  const Json value = member(object, key);
  return value.is_string() ? value.get<std::string>() : "";
}

Run read_run(const std::filesystem::path& folder) {
  Run run;
  try {
    run = run_of(output::read_summary(folder));
  } catch (const InputError&) {
    run.fault = why_unread(folder);
  }
  run.folder = folder;
  return run;
}

}  // namespace runcut::comparison
