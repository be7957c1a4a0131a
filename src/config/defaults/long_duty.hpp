#pragma once

#include <string>

#include "runcut/problem.hpp"

namespace runcut::config {

/// Adds a type to built-in ones so that every trip, alone and from garage to garage, is a legal
/// duty, and warns of the trips that need it. Does nothing if that is so already, or if the
/// agreement has no type for odd pieces to extend. Linked trips, and those of a kept block, count
/// alone only where a driver can change between them. Some fleet must be able to run each trip.
void add_long_duty_type(const std::string& name, Problem& problem);

}  // namespace runcut::config
