// Solves the bus driver samples of OR-Tools under a custom rule: first the fewest drivers, and then
// with that many the least work.
#include <fmt/core.h>

#include <algorithm>
#include <fstream>
#include <iostream>
#include <set>
#include <sstream>

#include "harness/crew_report.hpp"
#include "runcut/crew_rule.hpp"
#include "runcut/error.hpp"

namespace runcut::bench {
namespace {

constexpr Minutes shortest_gap = 2;
constexpr Minutes allowances = 10 + 15;  ///< Work before the first shift and after the last.
constexpr Range day_of_work{390, 720};
constexpr Minutes most_driving = 540;

/// No more than four hours of driving without a gap of half an hour. The duty type has the rest.
struct DrivingBlocks {
  struct State {
    Minutes driven = 0;  ///< Since the last break.
  };

  [[nodiscard]] std::optional<State> start(std::size_t /*type*/, TaskIndex shift) const {
    return drive({}, shift);
  }
  [[nodiscard]] std::optional<State> extend(State state, TaskIndex from, TaskIndex to) const {
    return drive(shifts[to].start - shifts[from].end >= 30 ? State{} : state, to);
  }
  [[nodiscard]] static bool finish(State /*state*/, TaskIndex /*last*/) { return true; }
  [[nodiscard]] static bool dominates(State a, State b) { return a.driven <= b.driven; }

  [[nodiscard]] std::optional<State> drive(State state, TaskIndex shift) const {
    state.driven += shifts[shift].end - shifts[shift].start;
    return state.driven <= 240 ? std::optional(state) : std::nullopt;
  }

  const std::vector<Task>& shifts;
};

struct Shifts {
  std::vector<long long> ids;
  std::vector<Task> times;
};

Shifts read_shifts(const std::filesystem::path& file) {
  const char* const remedy = "Name a table with the columns id,start,end, in whole minutes.";
  std::ifstream in(file);
  std::string line;
  if (!std::getline(in, line) || !line.starts_with("id,start,end")) {
    throw InputError(file, 1, "This cannot be read as a list of shifts.", remedy);
  }
  Shifts shifts;
  std::set<long long> seen;
  for (std::size_t number = 2; std::getline(in, line); ++number) {
    std::string words = line;
    std::ranges::replace(words, ',', ' ');
    std::istringstream cells(words);
    if ((cells >> std::ws).eof()) {
      continue;
    }
    long long id = 0;
    Task shift;
    if (!(cells >> id >> shift.start >> shift.end) || !(cells >> std::ws).eof() ||
        !seen.insert(id).second) {
      throw InputError(file, number, fmt::format("\"{}\" is no shift with an id of its own.", line),
                       remedy);
    }
    shifts.ids.push_back(id);
    shifts.times.push_back(shift);
  }
  return shifts;
}

/// Each driver costs one, and the transitions nothing. The shifts must outlive it.
TaskNetwork network_of(const std::vector<Task>& shifts) {
  TaskNetwork network{.tasks = shifts, .rule = custom_rule(DrivingBlocks{shifts})};
  network.duty_types.push_back(
      {.name = "driver",
       .work = {day_of_work.min - allowances, day_of_work.max - allowances},
       .max_driving = most_driving});
  for (TaskIndex from = 0; from < shifts.size(); ++from) {
    for (TaskIndex to = 0; to < shifts.size(); ++to) {
      if (shifts[to].start >= shifts[from].end + shortest_gap &&
          shifts[to].end <= shifts[from].start + day_of_work.max - allowances) {
        network.transitions.push_back({from, to});
      }
    }
  }
  return network;
}

/// With the number of drivers fixed, the work is the driving, the allowances and the gaps.
void price_gaps(TaskNetwork& network, std::size_t drivers) {
  DutyType& type = network.duty_types.front();
  type.cost = 0;
  type.max_count = type.min_count = static_cast<int>(drivers);
  for (auto& [from, to, cost] : network.transitions) {
    cost = network.tasks[to].start - network.tasks[from].end;
  }
}

double work_of(const std::vector<Task>& shifts, std::span<const Crew> crews) {
  double work = 0;
  for (const Crew& crew : crews) {
    const std::vector<TaskIndex>& piece = crew.pieces.front();
    work += shifts[piece.back()].end - shifts[piece.front()].start + allowances;
  }
  return work;
}

app::Exit run_drivers(const CrewArguments& arguments) {
  const Shifts shifts = read_shifts(arguments.instance);
  TaskNetwork network = network_of(shifts.times);
  const CrewResult fewest = solve_crews(network, arguments.options);
  std::vector<Crew> crews = fewest.crews;
  double seconds = fewest.statistics.seconds;
  std::optional<double> least_work;
  if (fewest.status == CrewStatus::optimal) {
    price_gaps(network, crews.size());
    SolveOptions options = arguments.options;
    options.time_limit = std::max(0.0, options.time_limit - seconds);
    const CrewResult shortest = solve_crews(network, options);
    seconds += shortest.statistics.seconds;
    if (shortest.objective &&
        work_of(shifts.times, shortest.crews) < work_of(shifts.times, crews)) {
      crews = shortest.crews;
    }
    least_work = shortest.lower_bound + allowances * static_cast<double>(crews.size());
    for (const auto [start, end] : shifts.times) {
      *least_work += end - start;
    }
  }
  if (fewest.objective) {
    write_crews(arguments.out, crews, [&](TaskIndex shift) { return shifts.ids[shift]; });
  }
  std::cout << fmt::format("{} shifts, {} transitions\n", network.tasks.size(),
                           network.transitions.size())
            << fmt::format(R"({{"objective": {}, "lower_bound": {}, "work": {}, )"
                           R"("work_lower_bound": {}, "seconds": {:.2f}}})",
                           json_number(fewest.objective), json_number(fewest.lower_bound),
                           fewest.objective ? json_number(work_of(shifts.times, crews)) : "null",
                           json_number(least_work), seconds)
            << '\n';
  return fewest.objective ? app::Exit::success : app::Exit::rule_broken;
}

}  // namespace
}  // namespace runcut::bench

int main(int argc, char** argv) {
  return runcut::bench::run_crew_program(
      "drivers", "Solve a bus driver sample of OR-Tools. The objective is the number of drivers.",
      argc, argv, runcut::bench::run_drivers);
}
