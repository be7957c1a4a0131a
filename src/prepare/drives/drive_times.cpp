#include "prepare/drives/drive_times.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <vector>

#include "prepare/places/geography.hpp"

namespace runcut::prepare {
namespace {

/// A stated drive that is off by more than this factor is a slip, or stands for "never" or "at
/// once", and says nothing of the traffic.
constexpr double most_telling_ratio = 4;
/// Each stated drive can move the others by this factor, so a few odd ones do little harm.
constexpr double most_scale_a_drive = 1.25;
/// Above the median, since a drive that is too short costs more than one that is too long.
constexpr double scale_quantile = 0.6;

/// Of stated to estimated times. Where the quantile falls between two, the value nearest 1 counts.
double typical_ratio(std::vector<double> ratios) {
  if (ratios.empty()) {
    return 1;
  }
  std::ranges::sort(ratios);
  const double rank = scale_quantile * static_cast<double>(ratios.size() - 1);
  const double ratio = std::clamp(1.0, ratios[static_cast<std::size_t>(std::floor(rank))],
                                  ratios[static_cast<std::size_t>(std::ceil(rank))]);
  const double most = std::pow(most_scale_a_drive, static_cast<double>(ratios.size()));
  return std::clamp(ratio, 1 / most, most);
}

}  // namespace

DriveTimes::DriveTimes(const Problem& problem, const Timetable& timetable, rules::Estimate estimate)
    : problem_(problem), estimate_(estimate) {
  if (estimate == rules::Estimate::links && !timetable.is_table()) {
    if (const StopLinks links = measure_stop_links(timetable); !links.all.empty()) {
      links_ = std::make_unique<LinkNetwork>(links, timetable.stops, problem.places);
    }
  }
  if (estimate != rules::Estimate::distance && !links_) {
    pace_ = TimetablePace(problem);
  }
  if (estimate == rules::Estimate::links) {
    scale_by_stated_drives();
  }
}

void DriveTimes::scale_by_stated_drives() {
  std::vector<double> ratios;
  for (const auto& [pair, rows] : problem_.deadheads) {
    const std::optional<Minutes> estimated = unscaled(pair.first, pair.second);
    if (!estimated || pair.first == pair.second) {
      continue;
    }
    double minutes = 0;
    for (const Deadhead& row : rows) {
      minutes += row.minutes;
    }
    const double ratio = minutes / static_cast<double>(rows.size()) / *estimated;
    if (ratio <= most_telling_ratio && ratio >= 1 / most_telling_ratio) {
      ratios.push_back(ratio);
    }
  }
  scale_ = typical_ratio(std::move(ratios));
}

std::optional<Minutes> DriveTimes::between(PlaceIndex from, PlaceIndex to) const {
  const std::optional<Minutes> minutes = unscaled(from, to);
  return minutes ? std::optional(std::max(1, static_cast<Minutes>(std::lround(scale_ * *minutes))))
                 : std::nullopt;
}

std::optional<Minutes> DriveTimes::unscaled(PlaceIndex from, PlaceIndex to) const {
  const std::optional<double> metres = metres_apart(problem_, from, to);
  if (!metres) {
    return std::nullopt;
  }
  constexpr double rounding = 1e-3;  // A sum of links that is a whole number stays one.
  return links_ ? static_cast<Minutes>(
                      std::ceil(links_->between(from, to, *metres).minutes - rounding))
                : pace_.between(from, to, *metres);
}

bool DriveTimes::follows_links(PlaceIndex from, PlaceIndex to) const {
  const std::optional<double> metres = metres_apart(problem_, from, to);
  return links_ && metres && links_->between(from, to, *metres).follows_links;
}

std::string DriveTimes::basis() const {
  std::string words = "from distance";
  if (links_) {
    words = "along the timetable's own routes, or from distance where those offer no direct way";
  } else if (pace_.is_known()) {
    words = "at the pace of the timetable's fastest trips";
  } else if (estimate_ != rules::Estimate::distance) {
    words += ", as too few terminals are joined by trips to show a pace";
  }
  return scale_ == 1
             ? words
             : fmt::format("{}, times {:.2f} to match the drives that are given", words, scale_);
}

}  // namespace runcut::prepare
