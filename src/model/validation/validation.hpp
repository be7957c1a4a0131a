// Every condition on a problem, stated once for rules files, programs and Python.
#pragma once

#include <optional>
#include <vector>

#include "model/validation/judge.hpp"

namespace runcut::validation {

/// Throws InputError unless the solver and the checker can work on the problem. One with no duty
/// types has only buses. Its limits may still be such that no schedule meets them.
void require_valid(const Problem& problem);

// Parts of that, for `load` to ask as soon as it has what they read.

/// The places, vehicle types, duty types, law and prices, each on its own.
void require_valid_rules(const Judge& judge);
/// Some garage and vehicle type may run each trip, with all that it is tied to.
void require_fleets(const Judge& judge);
/// No duty type is bound by more law than the solver can hold.
void require_little_law(const Judge& judge);

// What `load` refuses besides, because in a file it is a slip. `solve` diagnoses it.

/// Limits that contradict each other whatever the timetable, and keys on the wrong kind of place.
void require_consistent(const Judge& judge);
/// The same of the duty types' limits alone.
void require_possible_duties(const Judge& judge);
/// Quotas that plainly cannot be met. Returns a warning for each of several garages that they only
/// keep empty.
[[nodiscard]] std::vector<Notice> require_possible_quotas(const Judge& judge);

/// The least and the most work that a duty of the type can have. Unset if its limits contradict
/// each other for every count of pieces.
[[nodiscard]] std::optional<Range> possible_work(const DutyType& type, const Tolerance& tolerance);

}  // namespace runcut::validation
