// The part of the completion tables for breaks at rest places.
#include <algorithm>

#include "pricing/tables/completions.hpp"

namespace runcut {
namespace {

const View::Gate* first_at_site(const View& view, Minutes sign_off, SiteIndex site) {
  return &*std::ranges::find(view.ends_between(sign_off, sign_off), site, &View::Gate::site);
}

}  // namespace

/// Each row begins as that of a break at the garage.
void Completions::lay_out_site_rows(const PricingContext& context, int done) {
  const View& view = context.first.view();
  Stage& stage = stages_[done];
  stage.ends = view.ends_between(stage.sign_offs.min, stage.sign_offs.max);
  stage.site_rows.assign(stage.ends.size(), {});
  stage.by_site.clear();
  for (const View::Gate& end : stage.ends) {
    const Minutes sign_off = end.time + end.walk;
    if (end.site == absent || first_at_site(view, sign_off, end.site) != &end) {
      continue;
    }
    Range totals = possible_totals(context, done, sign_off);
    if (done == 1) {
      const auto uncounted = [&](Minutes walk) { return walk - context.counted(walk); };
      totals = {
          std::max(totals.min, sign_off - window_.max - uncounted(end.walk + view.longest_walk)),
          std::min(totals.max, sign_off - window_.min - uncounted(end.walk))};
    }
    if (size_of(totals) > 0) {
      stage.site_rows[&end - stage.ends.data()] = {stage.by_site.size(), totals};
      const float* first = stage.after[sign_off - stage.sign_offs.min] + totals.min;
      stage.by_site.insert(stage.by_site.end(), first, first + size_of(totals));
    }
  }
  stage.by_site.resize(stage.by_site.size() + vector_floats);
}

/// A site's timeline has each start at its own minute. So a break is counted from the minute at
/// which the driver would be there with no break at all, and all travel comes before it.
void Completions::add_rest_breaks(const PricingContext& context, int done, Sampling sampling) {
  const DutyRule& rule = context.costs.rule;
  const RestWays& ways = *rule.rest_ways;
  Stage& stage = stages_[done];
  lay_out_site_rows(context, done);
  rest_rows_.resize(ways.sites());
  std::size_t& turn = turns_[context.costs.type];
  for (const View::Gate& end : stage.ends) {
    const auto [first, held] = stage.site_rows[&end - stage.ends.data()];
    if (size_of(held) == 0) {
      continue;
    }
    const std::span<const SiteIndex> sites = ways.in_reach(end.site);
    const std::size_t nearest = sites.size() <= sampling.sites ? sites.size() : sampling.sites / 2;
    for (std::size_t tried = 0; tried < std::min(sites.size(), sampling.sites); ++tried) {
      const SiteIndex site =
          sites[tried < nearest ? tried : nearest + turn++ % (sites.size() - nearest)];
      const Way way = ways.between(end.site, site).value_or(Way{});
      const Minutes begins = end.time + way.minutes();
      const Minutes more = way.minutes() - end.walk;
      const Minutes shift = context.counted(more);
      const Range possible = possible_totals(context, done, begins);
      const Range totals{std::max(possible.min, held.min + shift),
                         std::min(possible.max, held.max + shift)};
      if (size_of(totals) > 0 && end.time + way.there >= rule.earliest_break() &&
          end.time + way.there <= context.break_demand(done).begins_by) {
        rest_rows_[site].push_back({begins, possible, totals,
                                    &stage.by_site[first + (totals.min - shift - held.min)],
                                    context.priced(more)});
      }
    }
  }
  for (const SiteIndex site : rest_rows_.indices()) {
    std::vector<BreakRow>& rows = rest_rows_[site];
    const Timeline& line = context.later.timeline(site);
    add_pieces(context, done, line, sampling.lengths);
    std::ranges::sort(rows, {}, &BreakRow::begins);
    minima_.add(
        context,
        {line, stage.sign_ons.max, stage.from, stage.totals.max, context.break_demand(done)}, rows);
    rows.clear();
  }
}

Completions::Row Completions::row_after(const PricingContext& context, int done, Minutes sign_off,
                                        SiteIndex site) const {
  const Stage& stage = stages_[done];
  if (!stage.sign_offs.contains(sign_off)) {
    return {};
  }
  const Range totals =
      site == absent || !context.costs.rule.rest_ways
          ? possible_totals(context, done, sign_off)
          : stage.site_rows[first_at_site(context.first.view(), sign_off, site) - stage.ends.data()]
                .totals;
  return size_of(totals) == 0 ? Row{}
                              : Row{totals, after(context, done, sign_off, site, totals.min)};
}

const float* Completions::after_rest(const PricingContext& context, int done, Minutes sign_off,
                                     SiteIndex site, Minutes total) const {
  const Stage& stage = stages_[done];
  const SiteRow& row =
      stage.site_rows[first_at_site(context.first.view(), sign_off, site) - stage.ends.data()];
  assert(row.totals.contains(total));
  return &stage.by_site[row.first + (total - row.totals.min)];
}

}  // namespace runcut
