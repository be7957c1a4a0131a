#pragma once

#include <optional>

#include "runcut/problem.hpp"

namespace runcut::config {

/// The type to add to built-in ones so that every trip, alone and from garage to garage, is a legal
/// duty. Nothing if that is so already, or if the agreement has no type for odd pieces to extend.
/// Linked trips count alone only where a driver can change between them.
[[nodiscard]] std::optional<DutyType> long_duty_type(const Problem& problem);

}  // namespace runcut::config
