#include "app/time_budget.hpp"

#include <algorithm>
#include <ctime>

namespace runcut::app {
namespace {

constexpr double seconds_per_trip_and_output = 2e-5;
/// The workbook has a row for each activity.
constexpr double more_seconds_per_trip_for_xlsx = 2e-5;

}  // namespace

// Before main the process has only loaded its libraries, on one thread, so the processor time used
// so far is its age.
Stopwatch::Stopwatch()
    : start_(std::chrono::steady_clock::now() -
             std::chrono::microseconds(std::clock() * 1'000'000 / CLOCKS_PER_SEC)) {}

double Stopwatch::seconds() const {
  return std::chrono::duration<double>(std::chrono::steady_clock::now() - start_).count();
}

double seconds_to_solve(double limit, double load_seconds, std::size_t trips,
                        const WriteOptions& writing) {
  const double left = std::max(0.0, limit - load_seconds);
  double room =
      seconds_per_trip_and_output * static_cast<double>(trips * (1 + writing.outputs.size()));
  if (writing.outputs.contains(Output::xlsx)) {
    room += more_seconds_per_trip_for_xlsx * static_cast<double>(trips);
  }
  // The exports read the whole feed twice. Its size shows in the time it took to load, and not in
  // the number of trips planned.
  if (writing.outputs.contains(Output::gtfs) || writing.outputs.contains(Output::tods)) {
    room += 2 * load_seconds;
  }
  // Under a very short limit a usable schedule matters more than the last second.
  return std::max(left - room, left / 2);
}

}  // namespace runcut::app
