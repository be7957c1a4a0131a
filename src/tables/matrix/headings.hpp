// What the words of a timetable with stops across mean: its headings, titles and remarks.
#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace runcut::tables {

/// A heading with its line breaks as spaces, and "Trip no." or "Line" as "trip" or "route".
[[nodiscard]] std::string plain_heading(std::string_view heading);

/// Whether a column so headed tells something of a trip, as "Block" and "Running time" do.
[[nodiscard]] bool is_about_trip(std::string_view heading);

/// "Arr." or "dep", as under the name of a stop that has two columns.
[[nodiscard]] bool is_arrival_or_departure(std::string_view cell);

/// "Market" for "Market (arr)" or "Dep. Market".
[[nodiscard]] std::string stop_name_in(std::string_view heading);

/// "12A" for "Route 12A to Harbour".
[[nodiscard]] std::optional<std::string> route_after_keyword(std::string_view title);
/// "12A" for "12A outbound".
[[nodiscard]] std::optional<std::string> leading_route(std::string_view title);
/// "Red" for "Red - inbound" or "Red to Harbour". Nothing for "Inbound" or "Sheet2".
[[nodiscard]] std::optional<std::string> without_direction(std::string_view title);

/// Whether the text stands for trips that have no row, as "then every 10 minutes" does.
[[nodiscard]] bool stands_for_trips(std::string_view remark);
/// Whether it may do so between two trips, as "until" does.
[[nodiscard]] bool may_bridge_trips(std::string_view remark);

/// Whether it calls its row or sheet one of running times.
[[nodiscard]] bool names_running_times(std::string_view label);
/// Whether it heads a row of distances or the like, under the stops.
[[nodiscard]] bool is_about_stops(std::string_view label);
/// Whether it heads a column of the names of stops.
[[nodiscard]] bool heads_stops(std::string_view heading);

}  // namespace runcut::tables
