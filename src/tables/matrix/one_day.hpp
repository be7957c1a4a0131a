#pragma once

#include <span>

#include "text/input.hpp"

namespace runcut::tables {

/// Throws InputError if the names, titles or remarks of these sheets leave no day on which all
/// their trips run: to read a weekday's with Sunday's would plan both on one day.
void require_one_day(std::span<const text::Input> tables);

}  // namespace runcut::tables
