#include "output/gtfs/schema.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <utility>

#include "text/parse.hpp"

namespace runcut::output {
namespace {

constexpr auto required_columns = std::to_array<std::pair<std::string_view, std::string_view>>({
    {"agency.txt", "agency_name"},
    {"areas.txt", "area_id"},
    {"attributions.txt", "organization_name"},
    {"booking_rules.txt", "booking_rule_id"},
    {"calendar.txt", "service_id"},
    {"calendar_dates.txt", "service_id"},
    {"fare_attributes.txt", "fare_id"},
    {"fare_leg_join_rules.txt", "from_network_id"},
    {"fare_leg_rules.txt", "fare_product_id"},
    {"fare_media.txt", "fare_media_id"},
    {"fare_products.txt", "fare_product_id"},
    {"fare_rules.txt", "fare_id"},
    {"fare_transfer_rules.txt", "fare_transfer_type"},
    {"feed_info.txt", "feed_publisher_name"},
    {"frequencies.txt", "trip_id"},
    {"levels.txt", "level_id"},
    {"location_group_stops.txt", "location_group_id"},
    {"location_groups.txt", "location_group_id"},
    {"networks.txt", "network_id"},
    {"pathways.txt", "pathway_id"},
    {"rider_categories.txt", "rider_category_id"},
    {"route_networks.txt", "network_id"},
    {"routes.txt", "route_id"},
    {"shapes.txt", "shape_id"},
    {"stop_areas.txt", "area_id"},
    {"stop_times.txt", "trip_id"},
    {"stops.txt", "stop_id"},
    {"timeframes.txt", "timeframe_group_id"},
    {"transfers.txt", "transfer_type"},
    {"translations.txt", "translation"},
    {"trips.txt", "trip_id"},
});

// Each list has a space on both sides of every name.
constexpr std::string_view time_columns =
    " arrival_time departure_time start_time end_time start_pickup_drop_off_window"
    " end_pickup_drop_off_window ";
constexpr std::string_view date_columns =
    " date start_date end_date feed_start_date feed_end_date ";
constexpr std::string_view integer_columns =
    " monday tuesday wednesday thursday friday saturday sunday exception_type route_type"
    " location_type direction_id stop_sequence pickup_type drop_off_type timepoint headway_secs"
    " exact_times transfer_type min_transfer_time shape_pt_sequence wheelchair_boarding"
    " wheelchair_accessible bikes_allowed route_sort_order continuous_pickup continuous_drop_off ";
constexpr std::string_view decimal_columns =
    " stop_lat stop_lon shape_pt_lat shape_pt_lon shape_dist_traveled ";
constexpr std::string_view text_columns =
    " agency_id agency_name agency_url agency_timezone agency_lang agency_phone agency_fare_url"
    " agency_email stop_id stop_code stop_name stop_desc zone_id stop_url parent_station"
    " stop_timezone level_id platform_code route_id route_short_name route_long_name route_desc"
    " route_url route_color route_text_color network_id service_id trip_id trip_headsign"
    " trip_short_name block_id shape_id stop_headsign location_id location_group_id from_stop_id"
    " to_stop_id from_route_id to_route_id from_trip_id to_trip_id table_name record_id ";

bool is_listed(std::string_view list, std::string_view name) {
  return name.find(' ') == std::string_view::npos &&
         list.find(fmt::format(" {} ", name)) != std::string_view::npos;
}

bool all_digits(std::string_view cell) {
  return std::ranges::all_of(cell, [](char letter) { return letter >= '0' && letter <= '9'; });
}

/// H:MM:SS or HH:MM:SS
bool is_standard_time(std::string_view cell) {
  const std::size_t size = cell.size();
  return (size == 7 || size == 8) && cell[size - 6] == ':' && cell[size - 3] == ':' &&
         all_digits(cell.substr(size - 2));
}

}  // namespace

std::optional<std::string_view> required_column(std::string_view file) {
  for (const auto& [name, column] : required_columns) {
    if (name == file) {
      return column;
    }
  }
  return std::nullopt;
}

bool is_standard_column(std::string_view name) {
  return is_listed(text_columns, name) || field_type(name) != FieldType::text;
}

FieldType field_type(std::string_view column) {
  return is_listed(time_columns, column)      ? FieldType::time
         : is_listed(date_columns, column)    ? FieldType::date
         : is_listed(integer_columns, column) ? FieldType::integer
         : is_listed(decimal_columns, column) ? FieldType::decimal
                                              : FieldType::text;
}

std::optional<std::string> standard_form(FieldType type, std::string_view cell) {
  if (type == FieldType::time && !cell.empty() && !is_standard_time(cell)) {
    if (const auto time = text::parse_clock(cell)) {
      return text::format_seconds(*time);
    }
  } else if (type == FieldType::date && !all_digits(cell)) {
    if (const auto date = text::parse_date(cell)) {
      return gtfs_date(*date);
    }
  } else if (type == FieldType::integer && !all_digits(cell)) {
    if (const auto value = text::parse_integer(cell)) {
      return std::to_string(*value);
    }
  } else if (type == FieldType::decimal && std::ranges::any_of(cell, [](char letter) {
               return letter == ',' || letter == '\xE2';
             })) {
    // A decimal comma, or the first byte of a typeset minus sign.
    if (const auto value = text::parse_number(cell)) {
      return fmt::format("{}", *value);
    }
  }
  return std::nullopt;
}

std::string gtfs_date(std::chrono::year_month_day date) {
  std::string digits = text::format_date(date);
  std::erase(digits, '-');
  return digits;
}

}  // namespace runcut::output
