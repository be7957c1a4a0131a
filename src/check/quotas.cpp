// Rules on all the duties together.
#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "check/audit.hpp"

namespace runcut::checker {
namespace {

/// Forgives the rounding in a share such as 0.3 of 10 duties, and nothing more.
constexpr double rounding = 1e-9;

TypeFigures figures_of(const Audit& audit, const DutyType& type) {
  TypeFigures figures{.name = type.name};
  double sum = 0;
  double squares = 0;
  for (std::size_t duty = 0; duty < audit.schedule.duties.size(); ++duty) {
    if (audit.schedule.duties[duty].type == type.name) {
      const double work = audit.found.duties[duty].pay.work;
      ++figures.duties;
      sum += work;
      squares += work * work;
    }
  }
  if (figures.duties > 0) {
    const auto count = static_cast<double>(figures.duties);
    figures.mean_work = sum / count;
    figures.work_deviation = std::sqrt(std::fmax(0, count * squares - sum * sum)) / count;
  }
  return figures;
}

/// `key` is the rule's name after "min_" or "max_", and `fact` states the value.
void check_between(Audit& audit, const std::string& fact, std::string_view key, double value,
                   double least, double most, std::string_view table = {}) {
  const bool below = value < least - rounding;
  if (below || value > most + rounding) {
    const std::string rule = fmt::format("{}{}_{}", table, below ? "min" : "max", key);
    const double limit = below ? least : most;
    audit.blame_schedule(rule, fmt::format("{}; {} is {}.", fact, rule, limit), {limit, value});
  }
}

void check_quota(Audit& audit, const DutyType& type, const TypeFigures& figures) {
  const auto count = static_cast<double>(figures.duties);
  const std::size_t all = audit.schedule.duties.size();
  const std::string fact =
      fmt::format("Type {} has {} of the {} duties", type.name, figures.duties, all);
  check_between(audit, fact, "count", count, type.min_count,
                type.max_count ? *type.max_count : HUGE_VAL);
  if (all > 0) {
    check_between(audit, fact, "share", count / static_cast<double>(all), type.min_share,
                  type.max_share);
  }
  if (figures.duties > 0) {
    check_between(
        audit,
        fmt::format("Duties of type {} average {:.2f} min of work", type.name, figures.mean_work),
        "average_work", figures.mean_work, type.average_work.min, type.average_work.max);
  }
}

/// "type a", "types a and b" or "types a, b and c"
std::string listed_types(const std::vector<std::string>& types) {
  std::string text = types.size() == 1 ? "type " : "types ";
  for (std::size_t index = 0; index < types.size(); ++index) {
    text += (index == 0 ? "" : index + 1 == types.size() ? " and " : ", ") + types[index];
  }
  return text;
}

void check_quota(Audit& audit, const Quota& quota) {
  double all = 0;
  double count = 0;
  for (std::size_t duty = 0; duty < audit.schedule.duties.size(); ++duty) {
    if (!quota.garage || quota.garage == audit.layout.garages[duty]) {
      const std::string& type = audit.schedule.duties[duty].type;
      all += 1;
      count += quota.types.empty() || std::ranges::count(quota.types, type) > 0 ? 1 : 0;
    }
  }
  const std::string where = quota.garage && *quota.garage < audit.problem.places.size()
                                ? " at " + audit.problem.places[*quota.garage].name
                                : "";
  const std::string fact = quota.types.empty()
                               ? fmt::format("Duties{} number {}", where, all)
                               : fmt::format("Duties of {} number {} of the {}{}",
                                             listed_types(quota.types), count, all, where);
  check_between(audit, fact, "count", count, quota.min_count,
                quota.max_count ? *quota.max_count : HUGE_VAL, "quota.");
  if (all > 0) {
    check_between(audit, fact, "share", count / all, quota.min_share, quota.max_share, "quota.");
  }
}

}  // namespace

void check_quotas(Audit& audit) {
  for (const DutyType& type : audit.problem.duty_types) {
    audit.found.types.push_back(figures_of(audit, type));
  }
  if (audit.schedule.buses_only()) {
    return;
  }
  for (std::size_t type = 0; type < audit.found.types.size(); ++type) {
    check_quota(audit, audit.problem.duty_types[type], audit.found.types[type]);
  }
  for (const Quota& quota : audit.problem.quotas) {
    check_quota(audit, quota);
  }
  if (const std::size_t all = audit.schedule.duties.size(); all > 0) {
    const double mean = audit.found.work_minutes / static_cast<double>(all);
    const Range& range = audit.problem.average_work;
    check_between(audit, fmt::format("Duties average {:.2f} min of work", mean), "work", mean,
                  range.min, range.max, "average.");
  }
}

}  // namespace runcut::checker
