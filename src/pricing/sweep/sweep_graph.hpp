// What a sweep passes over, for one garage and one direction of time.
#pragma once

#include "pricing/sweep/timeline.hpp"

namespace runcut {

class SweepGraph {
 public:
  SweepGraph(const Network& network, YardIndex garage, bool backward, Stop stop = {});

  /// They may be those of a sub-network.
  void restrict_to(const Restrictions& restrictions);
  /// See Pricer::narrow_to.
  void narrow_to(const Restrictions& restrictions);

  [[nodiscard]] const Network& network() const { return *network_; }
  /// For all the long loops over it.
  [[nodiscard]] const Stop& stop() const { return stop_; }
  [[nodiscard]] const View& view() const { return view_; }
  /// The ends as the starts of later pieces: those of one site, or with `absent` all.
  [[nodiscard]] const Timeline& timeline(SiteIndex site) const {
    return site == absent ? by_garage_ : by_site_[site];
  }
  /// Of all the timelines together.
  [[nodiscard]] std::size_t timeline_rows() const {
    return (by_site_.empty() ? by_garage_ : by_site_.back()).end_row();
  }
  /// No duty type has a longer piece.
  [[nodiscard]] Minutes longest() const { return longest_; }

 private:
  void make_timelines();

  const Network* network_;
  YardIndex garage_;
  bool backward_;
  Stop stop_;
  Minutes longest_ = 0;
  std::size_t sites_ = 0;
  View view_;
  Timeline by_garage_;
  IndexedVector<SiteIndex, Timeline> by_site_;
};

}  // namespace runcut
