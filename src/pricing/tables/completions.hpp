// The least reduced cost of completing a duty, by the minute and by the total so far.
#pragma once

#include <array>
#include <map>
#include <optional>
#include <vector>

#include "pricing/tables/breaks.hpp"

namespace runcut {

/// How much of the work a table may leave out. It is then no lower bound.
struct Sampling {
  int lengths = 1;  ///< Of the middle pieces, only the best of every so many lengths is tried.
  /// Of the sites in reach of a piece's end, only about so many are tried: half of them the
  /// nearest, and the others by turns.
  std::size_t sites = no_limit;
  /// With rest places, which give the tables many more rows: they leave the last piece's walks out
  /// of the spread. That keeps them lower bounds, but weaker ones.
  bool rough_spread = false;
};

/// Of the limits that the tables know, they count the spread from one given minute. For duties that
/// sign on in a window, its last minute gives lower bounds and its first gives legal duties.
///
/// Where a break is at a rest place, the tables also let it be at the garage. That takes more
/// travel, so it is seldom the better, and it spares a table of all other starts for each site.
class Completions {
 public:
  /// Call when the sweeps, the type or the counting have changed.
  void begin(const PricingContext& context);
  void build(const PricingContext& context, Range sign_ons, Minutes spread_from, Sampling sampling);

  /// When a duty with `done` pieces behind it can sign off, and start again on any timeline.
  [[nodiscard]] Range sign_offs(int done) const { return stages_[done].sign_offs; }
  [[nodiscard]] Range sign_ons(int done) const { return stages_[done].sign_ons; }
  [[nodiscard]] Range totals(int done) const { return stages_[done].totals; }
  /// The completion from a piece's end, break included, for a total that the window allows. The
  /// total and the cost are as if the driver had gone back to the garage. Higher totals follow it.
  [[nodiscard]] const float* after(const PricingContext& context, int done, Minutes sign_off,
                                   SiteIndex site, Minutes total) const {
    const Stage& stage = stages_[done];
    return site == absent || !context.costs.rule.rest_ways
               ? stage.after[sign_off - stage.sign_offs.min] + total
               : after_rest(context, done, sign_off, site, total);
  }
  /// The same for any end, with the totals that it has a value for. They may be none.
  struct Row {
    Range totals{0, -1};
    const float* first = nullptr;
  };
  [[nodiscard]] Row row_after(const PricingContext& context, int done, Minutes sign_off,
                              SiteIndex site) const;
  /// By total: the completion from a row of a timeline.
  [[nodiscard]] const float* from(int done, std::size_t row) const {
    return stages_[done].from[row];
  }

 private:
  /// The completions after the ends at one site and minute, in Stage::by_site.
  struct SiteRow {
    std::size_t first = 0;
    Range totals{0, -1};
  };
  struct Stage {
    Range sign_offs;
    Range sign_ons;
    Range totals;
    FloatRows after;  ///< By sign-off, with the break at the garage.
    FloatRows from;
    std::span<const View::Gate> ends;  ///< Those within `sign_offs`.
    std::vector<SiteRow> site_rows;    ///< As `ends`; only the first at a site and minute has one.
    std::vector<float> by_site;
  };

  void set_ranges(const PricingContext& context, Range sign_ons);
  void add_pieces(const PricingContext& context, int done, const Timeline& line, int sample);
  void add_last_pieces(const PricingContext& context, const Timeline& line, int rank);
  // Each gives the cost of the last piece by what it adds to the total, and returns that range.
  Range join_last_pieces(const PricingContext& context, const Timeline& line, int rank,
                         Minutes shortest, Minutes earliest, Minutes deadline, float* best);
  Range joined_once(const PricingContext& context, const Timeline& line, int rank);
  Range join_near_spread(const PricingContext& context, const Timeline& line, int rank);
  Range cut_to_spread(const PricingContext& context, const Timeline& line, int rank);
  void add_premium(const PricingContext& context, float* out, const float* costs, Minutes sign_off,
                   int count) const;
  void add_totals(const PricingContext& context, Range added, float* out);
  void add_middle_pieces(const PricingContext& context, int done, const Timeline& line, int rank,
                         int sample);
  void add_garage_breaks(const PricingContext& context, int done);
  // These three are in rest_breaks.cpp.
  void lay_out_site_rows(const PricingContext& context, int done);
  void add_rest_breaks(const PricingContext& context, int done, Sampling sampling);
  [[nodiscard]] const float* after_rest(const PricingContext& context, int done, Minutes sign_off,
                                        SiteIndex site, Minutes total) const;
  [[nodiscard]] Range possible_totals(const PricingContext& context, int done,
                                      Minutes sign_off) const;

  std::array<Stage, most_pieces> stages_;  ///< By pieces done, from 1.
  Range window_;
  Minutes spread_from_ = 0;
  Minutes deadline_ = 0;
  /// By row: the last stage's row was made with the spread far off, and holds while it is.
  std::vector<bool> unhindered_;
  bool rough_spread_ = false;
  FloatRows joined_;  ///< By row: the last pieces of all its starts and classes, at any spread.
  std::vector<std::optional<Range>> joined_ranges_;
  FloatRows scratch_;
  FloatRows by_exit_;
  BreakMinima minima_;
  std::vector<BreakRow> break_rows_;
  IndexedVector<SiteIndex, std::vector<BreakRow>> rest_rows_;
  std::map<TypeIndex, std::size_t> turns_;  ///< At the sites that are sampled.
  Watch watch_;
};

}  // namespace runcut
