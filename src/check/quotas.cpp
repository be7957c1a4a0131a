// Rules on all the duties together.
#include <fmt/core.h>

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

}  // namespace

void check_quotas(Audit& audit) {
  for (const DutyType& type : audit.problem.duty_types) {
    audit.found.types.push_back(figures_of(audit, type));
    check_quota(audit, type, audit.found.types.back());
  }
  if (const std::size_t all = audit.schedule.duties.size(); all > 0) {
    const double mean = audit.found.work_minutes / static_cast<double>(all);
    const Range& range = audit.problem.average_work;
    check_between(audit, fmt::format("Duties average {:.2f} min of work", mean), "work", mean,
                  range.min, range.max, "average.");
  }
}

}  // namespace runcut::checker
