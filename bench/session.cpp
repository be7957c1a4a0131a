// What an editor waits for: checking a schedule, and solving a few of its duties again.

#include <fmt/format.h>

#include <algorithm>
#include <chrono>
#include <filesystem>
#include <iostream>
#include <string>
#include <vector>

#include "app/cli/options.hpp"
#include "app/cli/parser.hpp"
#include "runcut/runcut.hpp"

namespace {

double seconds_of(const auto& work) {
  const auto start = std::chrono::steady_clock::now();
  work();
  return std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
}

void print(std::string_view what, std::vector<double> seconds) {
  std::ranges::sort(seconds);
  std::cout << fmt::format("{}: median {:.0f} ms, most {:.0f} ms\n", what,
                           1000 * seconds[seconds.size() / 2], 1000 * seconds.back());
}

/// The duties that drive this bus and the next ones, as a scheduler might pick them off a chart.
std::vector<std::string> duties_from_bus(const runcut::Schedule& schedule, std::size_t first,
                                         std::size_t count) {
  const std::vector<runcut::BusDay> days = schedule.bus_days();
  std::vector<std::string> names;
  for (std::size_t bus = 0; bus < days.size(); ++bus) {
    for (const runcut::RowRef& at : days[(first + bus) % days.size()].rows) {
      const std::string& name = schedule.duties[at.duty.value()].name;
      if (names.size() < count && std::ranges::count(names, name) == 0) {
        names.push_back(name);
      }
    }
  }
  return names;
}

void measure(const std::filesystem::path& input, double time_limit, std::size_t duties) {
  constexpr std::size_t edits = 21;
  runcut::Session session(runcut::load(input));
  const runcut::Result first = session.solve({.time_limit = time_limit});
  std::vector<double> checking;
  std::vector<double> solving;
  std::size_t legal = 0;
  std::size_t no_worse = 0;
  for (std::size_t edit = 0; edit < edits; ++edit) {
    runcut::Schedule edited = first.schedule;
    const std::vector<std::string> names =
        duties_from_bus(edited, edit * first.assessment.buses / edits, duties);
    for (runcut::Duty& duty : edited.duties) {
      duty.type = std::ranges::count(names, duty.name) > 0 ? "spoilt" : duty.type;
    }
    checking.push_back(seconds_of([&] { std::ignore = session.check(edited); }));
    runcut::Result again;
    solving.push_back(seconds_of([&] { again = session.solve_part(edited, names); }));
    legal += again.assessment.legal() ? 1 : 0;
    no_worse +=
        again.assessment.legal() && again.assessment.objective <= first.assessment.objective + 1e-6
            ? 1
            : 0;
  }
  std::cout << fmt::format("{} trips, {} duties\n", session.problem().trips.size(),
                           first.schedule.duties.size());
  print("check", checking);
  print("solve_part", solving);
  std::cout << fmt::format("Of {} parts, {} came back legal, and {} no dearer than before.\n",
                           edits, legal, no_worse);
}

}  // namespace

int main(int argc, char** argv) {
  using namespace runcut::app;
  std::filesystem::path input;
  double time_limit = 20;
  std::size_t duties = 10;
  const Command program{
      "session",
      "Solve a problem in a session. Then spoil a few duties at a time, and time the check and "
      "their solve.",
      {path_option("INPUT", "", "A rules file or a timetable.", input),
       seconds_option("--time-limit", "Of the first solve. Default: 20.", time_limit),
       whole_option("--duties", "In each part. Default: 10.", duties, 1, 1000)},
      [&] {
        measure(input, time_limit, duties);
        return Exit::success;
      }};
  return run(program, argc, argv);
}
