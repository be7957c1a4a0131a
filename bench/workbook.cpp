// Times the loading of a workbook that has a timetable for each route and direction.
#include <fmt/core.h>
#include <xlsxwriter.h>

#include <algorithm>
#include <array>
#include <chrono>
#include <iostream>

#include "app/cli/options.hpp"
#include "app/cli/parser.hpp"
#include "runcut/runcut.hpp"

namespace {

constexpr lxw_row_t trips_a_sheet = 100;
constexpr lxw_col_t stops_a_route = 15;
constexpr std::size_t hubs = 7;

/// A route's first stop is one of the hubs, and the others are its own.
std::string stop_name(std::size_t route, std::size_t stop) {
  return stop == 0 ? fmt::format("Hub {}", route % hubs)
                   : fmt::format("Street {} at {}", route, stop);
}

void add_timetable(lxw_workbook* book, lxw_format* clock, std::size_t route, bool outbound) {
  const std::string name = fmt::format("{} {}", route, outbound ? "out" : "in");
  lxw_worksheet* const sheet = workbook_add_worksheet(book, name.c_str());
  worksheet_merge_range(sheet, 0, 0, 0, stops_a_route - 1, ("Route " + name).c_str(), nullptr);
  for (lxw_col_t column = 0; column < stops_a_route; ++column) {
    const std::string stop = stop_name(route, outbound ? column : stops_a_route - 1 - column);
    worksheet_write_string(sheet, 1, column, stop.c_str(), nullptr);
    for (lxw_row_t trip = 0; trip < trips_a_sheet; ++trip) {
      worksheet_write_number(sheet, 2 + trip, column, (300 + 11 * trip + 3 * column) / 1440.0,
                             clock);
    }
  }
}

void add_deadheads(lxw_workbook* book, std::size_t routes) {
  std::vector<std::string> places{"Garage"};
  for (std::size_t route = 1; route <= routes; ++route) {
    places.push_back(stop_name(route, stops_a_route - 1));
    if (route <= hubs) {
      places.push_back(stop_name(route, 0));
    }
  }
  lxw_worksheet* const sheet = workbook_add_worksheet(book, "Deadheads");
  for (std::size_t from = 1; from <= places.size(); ++from) {
    const auto index = static_cast<lxw_col_t>(from);
    worksheet_write_string(sheet, index, 0, places[from - 1].c_str(), nullptr);
    worksheet_write_string(sheet, 0, index, places[from - 1].c_str(), nullptr);
    for (std::size_t to = 1; to <= places.size(); ++to) {
      const std::size_t minutes = from == to ? 0 : 10 + (from + to) % 20;
      worksheet_write_number(sheet, index, static_cast<lxw_col_t>(to), static_cast<double>(minutes),
                             nullptr);
    }
  }
}

void write_workbook(const std::filesystem::path& file, std::size_t routes) {
  lxw_workbook* const book = workbook_new(file.c_str());
  lxw_format* const clock = workbook_add_format(book);
  format_set_num_format(clock, "[h]:mm");
  for (std::size_t route = 1; route <= routes; ++route) {
    add_timetable(book, clock, route, true);
    add_timetable(book, clock, route, false);
  }
  add_deadheads(book, routes);
  if (const lxw_error outcome = workbook_close(book); outcome != LXW_NO_ERROR) {
    throw runcut::InputError(file, 0, lxw_strerror(outcome), "Name a file that can be written.");
  }
}

}  // namespace

int main(int argc, char** argv) {
  using namespace runcut::app;
  std::filesystem::path file;
  std::size_t routes = 50;
  const Command program{
      "workbook",
      "Write a workbook of timetables with 15 timed stops, and print the median of five loads.",
      {path_option("FILE", "", "The .xlsx file to write.", file),
       whole_option("--routes", "Each has 200 trips. Default: 50.", routes, 1, 300)},
      [&] {
        write_workbook(file, routes);
        std::array<double, 5> seconds{};
        std::size_t trips = 0;
        for (double& time : seconds) {
          const auto start = std::chrono::steady_clock::now();
          trips = runcut::load(file).trips.size();
          time = std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
        }
        std::ranges::sort(seconds);
        std::cout << fmt::format("{} trips on {} sheets load in {:.2f} s.\n", trips, 2 * routes,
                                 seconds[2]);
        return Exit::success;
      }};
  return run(program, argc, argv);
}
