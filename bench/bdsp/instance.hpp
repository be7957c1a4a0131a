// An instance of the bus driver scheduling problem of Kletzander and Musliu (2020).
#pragma once

#include <filesystem>
#include <vector>

#include "runcut/problem.hpp"

namespace runcut::bdsp {

struct Leg {
  int tour = 0;
  Minutes start = 0;
  Minutes end = 0;
  std::size_t origin = 0;
  std::size_t destination = 0;

  [[nodiscard]] Minutes length() const { return end - start; }
};

struct Instance {
  std::vector<Leg> legs;
  /// By place and place. Within one place, it is the time to change buses.
  std::vector<std::vector<Minutes>> travel;
  std::vector<Minutes> start_work;  ///< By place.
  std::vector<Minutes> end_work;

  /// As a passenger, from the end of one leg to the start of the next.
  [[nodiscard]] Minutes ride(const Leg& from, const Leg& to) const {
    return from.destination == to.origin ? 0 : travel[from.destination][to.origin];
  }
};

/// Throws InputError.
[[nodiscard]] Instance read_instance(const std::filesystem::path& file);

}  // namespace runcut::bdsp
