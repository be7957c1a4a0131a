#include "pricing/sweep/timeline.hpp"

namespace runcut {

void Timeline::add(const View::Gate& start) {
  if (const Minutes minute = -start.time - lead(start);
      minutes_.empty() || minutes_.back() != minute) {
    minutes_.push_back(minute);
    first_start_.push_back(starts_.size());
  }
  starts_.push_back(&start);
  ++first_start_.back();
}

Timeline Timeline::by_garage(const View& view) {
  Timeline line;
  line.at_garage_ = true;
  line.starts_.reserve(view.ends.size());
  for (Minutes minute = view.sign_offs.max; minute >= view.sign_offs.min; --minute) {
    line.ranks_.push_back(static_cast<int>(line.minutes_.size()));
    for (const View::Gate& start : view.ends_between(minute, minute)) {
      line.add(start);
    }
  }
  if (!line.ranks_.empty()) {
    line.ranks_.push_back(static_cast<int>(line.minutes_.size()));
  }
  return line;
}

IndexedVector<SiteIndex, Timeline> Timeline::by_site(const View& view, std::size_t sites,
                                                     const Timeline& garage) {
  IndexedVector<SiteIndex, Timeline> lines(sites);
  // All the gates of a site walk equally far, so the order of their sign-ons is that of their
  // times.
  for (std::size_t left = sites > 0 ? view.ends.size() : 0; left-- > 0;) {
    if (const View::Gate& start = view.ends[left]; start.site != absent) {
      lines[start.site].add(start);
    }
  }
  std::size_t row = garage.end_row();
  for (Timeline& line : lines) {
    line.first_row_ = row;
    row = line.end_row();
  }
  return lines;
}

}  // namespace runcut
