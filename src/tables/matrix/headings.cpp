#include "tables/matrix/headings.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <vector>

#include "text/names.hpp"
#include "text/sheet.hpp"
#include "text/words.hpp"

namespace runcut::tables {
namespace {

using text::has_word;
using text::is_one_of;

/// Without marks or letter case, and run together: "tripno" for "Trip No.".
std::string bare(std::string_view heading) {
  return fmt::to_string(fmt::join(text::words_of(heading), ""));
}

/// As they are written, parted at any of these characters.
std::vector<std::string> tokens_of(std::string_view title, std::string_view partings) {
  std::vector<std::string> tokens;
  for (std::size_t start = title.find_first_not_of(partings); start != std::string_view::npos;) {
    const std::size_t end = std::min(title.find_first_of(partings, start), title.size());
    tokens.emplace_back(title.substr(start, end - start));
    start = title.find_first_not_of(partings, end);
  }
  return tokens;
}

std::vector<std::string> title_tokens(std::string_view title) {
  std::vector<std::string> tokens = tokens_of(text::appearance(title), " \t\r\n_-:;,()#");
  std::erase_if(tokens, text::is_void);
  return tokens;
}

bool is_route_keyword(std::string_view word) {
  return is_one_of(word,
                   {"route", "line", "rt", "rte", "ligne", "linie", "linea", "línea", "lijn"});
}

bool is_direction(std::string_view word) {
  return is_one_of(
      word,
      {"in",   "out",    "inbound",    "outbound",   "ib",        "ob",        "nb",  "sb",
       "eb",   "wb",     "northbound", "southbound", "eastbound", "westbound", "up",  "down",
       "back", "return", "aller",      "retour",     "hin",       "rück",      "ida", "vuelta"});
}

bool is_short_call_word(std::string_view word) {
  return is_one_of(word,
                   {"arr", "dep", "arrive", "depart", "arrives", "departs", "leave", "lv", "dép"});
}

}  // namespace

std::string plain_heading(std::string_view heading) {
  if (text::is_void(heading)) {
    return {};
  }
  const std::string word = bare(heading);
  if (is_one_of(word, {"trip", "tripid", "tripno", "tripnumber", "journey", "journeyno"})) {
    return "trip";
  }
  if (is_route_keyword(word) || is_one_of(word, {"routeid", "routeno", "lineno", "serviceno"})) {
    return "route";
  }
  return fmt::to_string(fmt::join(tokens_of(heading, " \t\r\n"), " "));
}

bool is_about_trip(std::string_view heading) {
  return has_word(heading, {"wait", "layover", "recovery", "headway", "duration"}) ||
         (has_word(heading, {"next"}) && has_word(heading, {"trip", "departure", "dep", "run"})) ||
         is_one_of(bare(heading),
                   {"trip",    "route",    "block",       "blockid",    "run",     "duty",
                    "bus",     "vehicle",  "earlier",     "later",      "note",    "notes",
                    "remarks", "days",     "service",     "direction",  "running", "runningtime",
                    "runtime", "triptime", "journeytime", "traveltime", "total",   "km",
                    "miles",   "distance", "pullout",     "pullin",     "signon",  "signoff",
                    "next",    "no"});
}

bool is_arrival_or_departure(std::string_view cell) {
  const std::string word = bare(cell);
  return is_short_call_word(word) ||
         is_one_of(word, {"arrival", "departure", "ar", "an", "ab", "ankunft", "abfahrt", "arrivée",
                          "départ", "llegada", "salida"});
}

std::string stop_name_in(std::string_view heading) {
  std::vector<std::string> tokens = tokens_of(heading, " ");
  if (tokens.size() > 1 && is_short_call_word(bare(tokens.back()))) {
    tokens.pop_back();
  } else if (tokens.size() > 1 && is_short_call_word(bare(tokens.front()))) {
    tokens.erase(tokens.begin());
  }
  return fmt::to_string(fmt::join(tokens, " "));
}

std::optional<std::string> route_after_keyword(std::string_view title) {
  const std::vector<std::string> tokens = title_tokens(title);
  for (std::size_t index = 0; index + 1 < tokens.size(); ++index) {
    const std::string& next = tokens[index + 1];
    // "Red line to Harbour" has no name after its keyword, and "Route M" has.
    const bool is_name =
        text::has_digit(next) || (next.size() == 1 && next[0] >= 'A' && next[0] <= 'Z');
    if (is_route_keyword(bare(tokens[index])) && is_name) {
      return next;
    }
  }
  return std::nullopt;
}

std::optional<std::string> leading_route(std::string_view title) {
  constexpr std::size_t longest_route_number = 4;
  const std::vector<std::string> tokens = title_tokens(title);
  if (tokens.empty() || tokens.front().size() > longest_route_number ||
      !text::has_digit(tokens.front())) {
    return std::nullopt;
  }
  const bool is_year = tokens.front().size() == 4 && tokens.front().starts_with("20");
  return is_year ? std::nullopt : std::optional(tokens.front());
}

std::optional<std::string> without_direction(std::string_view title) {
  std::vector<std::string> tokens = title_tokens(title);
  tokens.erase(
      std::ranges::find_if(
          tokens,
          [](const std::string& token) {
            return is_one_of(bare(token), {"to", "towards", "vers", "nach", "direction", "dir"});
          }),
      tokens.end());
  std::erase_if(tokens, [](const std::string& token) {
    return is_direction(bare(token)) || is_route_keyword(bare(token));
  });
  std::string stem = bare(title);
  stem.erase(stem.find_last_not_of(text::decimal_digits) + 1);
  if (tokens.empty() || is_one_of(stem, {"sheet", "table", "feuil", "tabelle", "hoja"})) {
    return std::nullopt;
  }
  return fmt::to_string(fmt::join(tokens, " "));
}

bool stands_for_trips(std::string_view remark) {
  return has_word(remark, {"hourly", "stündlich", "takt"}) ||
         (has_word(remark, {"every", "each", "toutes", "alle", "cada"}) &&
          (text::has_digit(remark) || has_word(remark, {"minutes", "mins", "hour", "heures"})));
}

bool may_bridge_trips(std::string_view remark) {
  return has_word(remark,
                  {"every", "then", "until", "minutes", "mins", "puis", "alle", "bis", "cada"});
}

bool names_running_times(std::string_view label) {
  return has_word(label, {"running", "runtime", "runtimes", "fahrzeit", "fahrzeiten"}) ||
         (has_word(label, {"run", "travel"}) && has_word(label, {"time", "times"})) ||
         is_one_of(bare(label), {"min", "mins", "minutes"});
}

bool is_about_stops(std::string_view label) {
  return is_one_of(bare(label), {"km", "miles", "distance", "stopid", "stopcode", "stopno", "zone",
                                 "stand", "bay"});
}

bool heads_stops(std::string_view heading) {
  return is_one_of(bare(heading), {"stop", "stops", "stopname", "timingpoint", "timepoint",
                                   "haltestelle", "arrêt", "arrêts", "parada"});
}

}  // namespace runcut::tables
