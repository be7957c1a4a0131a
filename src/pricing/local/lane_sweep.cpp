#include "pricing/local/lane_sweep.hpp"

#include <algorithm>
#include <numeric>

namespace runcut {

void LaneSweep::restrict_to(const Restrictions& restrictions) {
  network_ = &restrictions.network();
  day_ = network_->day;
  view_.build(restrictions, garage_, backward_, stop_);
  lay_out();
}

void LaneSweep::narrow_to(const Restrictions& restrictions) {
  view_.narrow(restrictions);
  lay_out();
}

LaneSweep::Gate LaneSweep::compact(const View::Gate& gate) const {
  const Move& move = network_->moves[gate.move];
  return {gate.vertex,
          gate.move,
          clock(gate) << Origin::time_shift |
              std::min(gate.walk, Origin::most_walk) << Origin::site_bits |
              Origin::number(gate.site),
          static_cast<float>(network_->cost(move)),
          static_cast<float>(move.sign()),
          {move.row, move.space}};
}

void LaneSweep::lay_out() {
  first_ends_.assign(static_cast<std::size_t>(day_.max - day_.min) + 3, 0);
  for (const View::Gate& end : view_.ends) {
    ++first_ends_[clock(end) + 2];
  }
  std::partial_sum(first_ends_.begin(), first_ends_.end(), first_ends_.begin());
  ends_.resize(view_.ends.size());
  for (const View::Gate& end : view_.ends) {
    ends_[first_ends_[clock(end) + 1]++] = compact(end);
  }
  // The last end fills up the last block.
  blocks_.resize((ends_.size() + vector_floats - 1) / vector_floats);
  while (ends_.size() < blocks_.size() * vector_floats) {
    ends_.push_back(ends_.back());
  }
  for (std::size_t end = 0; end < ends_.size(); ++end) {
    EndBlock& block = blocks_[end / vector_floats];
    block.times[end % vector_floats] = static_cast<float>(ends_[end].minute());
    block.walks[end % vector_floats] = static_cast<float>(ends_[end].walk());
    block.sites[end % vector_floats] = ends_[end].origin & Origin::most_site;
  }
  starts_.clear();
  for (const View::Gate& start : view_.starts) {
    starts_.push_back(compact(start));
  }
  times_.clear();
  for (const VertexIndex vertex : view_.indices()) {
    times_.add(clock(network_->nodes[view_.vertices[vertex].node].time));
  }
  lanes_.resize(view_.size());
}

int LaneSweep::block_at(Minutes minute) const {
  return std::min(first_ends_[std::clamp(minute, 0, day_.max - day_.min)] / vector_floats,
                  static_cast<int>(blocks_.size()) - 1);
}

void LaneSweep::run(const Duals& duals, const Guess& guess, Random& random) {
  guess_ = guess;
  // So no two pieces that are short enough share a lane, unless they share a band.
  band_ = guess.lengths.max / (lane_count - 1) + 1;
  phase_ = random.between(0, band_ - 1);
  Watch watch;
  for (const VertexIndex vertex : view_.indices()) {
    const std::span<const View::Arc> arcs = view_.arcs_into(vertex);
    watch.count(4 + arcs.size() / 4, stop_);
    const Minutes earliest = times_[vertex] - guess.lengths.max;
    kernels_.relax(lanes_.data(), vertex, arcs, &*duals.begin(),
                   std::max(0, earliest) << Origin::time_shift);
    add_starts(vertex, duals);
  }
  for (std::size_t block = 0; block < blocks_.size(); ++block) {
    watch.count(4 * vector_floats, stop_);
    fill_rows(block, duals);
  }
}

void LaneSweep::add_starts(VertexIndex vertex, const Duals& duals) {
  Lanes& lanes = lanes_[vertex.value()];
  for (std::uint32_t index = view_.vertices[vertex].first_start;
       index < view_.vertices[vertex + 1].first_start; ++index) {
    const Gate& start = starts_[index];
    const float cost =
        start.reduced_cost(duals) + static_cast<float>(guess_.walked_minute * start.walk() -
                                                       guess_.work_minute * start.minute());
    if (const int lane = lane_of(start.minute());
        times_[vertex] - start.minute() <= guess_.lengths.max && cost < lanes.costs[lane]) {
      lanes.costs[lane] = cost;
      lanes.origins[lane] = start.origin;
      lanes.vias[lane] = ~static_cast<std::int32_t>(index);
    }
  }
}

void LaneSweep::fill_rows(std::size_t block, const Duals& duals) {
  BlockEnds ends;
  for (std::size_t place = 0; place < vector_floats; ++place) {
    const Gate& end = ends_[block * vector_floats + place];
    ends.vertices[place] = end.vertex.value();
    ends.lanes[place] = lane_of(end.minute());
    ends.costs[place] = end.reduced_cost(duals);
  }
  kernels_.fill_rows(blocks_[block], ends, lanes_.data(), guess_.lengths);
}

Fit LaneSweep::best_fit(Opening opening, Range blocks, std::span<const float> surcharges) const {
  opening.start_minute = -static_cast<float>(guess_.work_minute);
  opening.walked_minute = static_cast<float>(guess_.walked_minute);
  opening.band = band_;
  const int first = blocks.min * vector_floats;
  Fit fit = kernels_.best_fit(opening,
                              std::span(blocks_).subspan(blocks.min, blocks.max - blocks.min + 1),
                              &surcharges[first]);
  fit.end += first;
  return fit;
}

Fit LaneSweep::best_at(int end, Minutes longest) const {
  const int row = std::min(longest / band_, lane_count - 1);
  return {blocks_[end / vector_floats].rows[row].costs[end % vector_floats], end, row};
}

Outline LaneSweep::outline(const Fit& fit) const {
  const EndBlock& block = blocks_[fit.end / vector_floats];
  const int place = fit.end % vector_floats;
  const std::int32_t origin = block.rows[fit.row].origins[place];
  const Minutes minute = origin >> Origin::time_shift;
  const Outline::Gate first{real(minute), origin >> Origin::site_bits & Origin::most_walk,
                            origin & Origin::most_site};
  const Outline::Gate last{real(static_cast<Minutes>(block.times[place])),
                           static_cast<Minutes>(block.walks[place]), block.sites[place]};
  return {backward_ ? last : first, backward_ ? first : last,
          block.rows[fit.row].costs[place] + guess_.work_minute * minute -
              guess_.walked_minute * first.walk};
}

void LaneSweep::trace(const Fit& fit, std::vector<MoveIndex>& moves) const {
  const std::int32_t origin =
      blocks_[fit.end / vector_floats].rows[fit.row].origins[fit.end % vector_floats];
  const int lane = lane_of(origin >> Origin::time_shift);
  moves = {ends_[fit.end].move};
  VertexIndex vertex = ends_[fit.end].vertex;
  std::int32_t via = 0;
  while ((via = lanes_[vertex.value()].vias[lane]) >= 0) {
    // The arc itself is only asked for here, since the next step would have to wait for it.
    const std::size_t arc = view_.vertices[vertex].first_arc + (via & most_via);
    __builtin_prefetch(&view_.arcs[arc]);
    moves.emplace_back(arc);
    vertex = vertex - (via >> via_bits);
  }
  for (MoveIndex& move : std::span(moves).subspan(1)) {
    move = view_.arcs[move.value()].move;
    __builtin_prefetch(&network_->moves[move]);
  }
  moves.push_back(starts_[~via].move);
  if (!backward_) {
    std::ranges::reverse(moves);
  }
}

}  // namespace runcut
