#include "pricing/tasks/task_graph.hpp"

#include <algorithm>
#include <utility>

namespace runcut {
namespace {

const std::size_t most_candidates = 12;

}  // namespace

void TaskGraph::restrict_to(const Restrictions& restrictions) {
  const Network& network = restrictions.network();
  vertices_.resize(network.copies.size());
  open_.clear();
  for (const CopyIndex index : network.copies.indices()) {
    const Copy& copy = network.copies[index];
    Vertex& vertex = vertices_[index];
    vertex = {.task = copy.trip, .times = copy.times, .cover = copy.cover};
    if (!restrictions.coverage().open(copy.nodes.front())) {
      continue;
    }
    open_.push_back(index);
    vertex.segment = network.leaving[copy.nodes.front()].front();
    // Gates come before connections in a node's moves.
    if (const std::vector<MoveIndex>& in = network.entering[copy.nodes.front()];
        !in.empty() && in.front() < network.first_connection && restrictions.allows(in.front())) {
      vertex.start = in.front();
    }
    vertex.arcs.reserve(network.leaving[copy.nodes.back()].size());
    for (const MoveIndex out : network.leaving[copy.nodes.back()]) {
      if (const Move& move = network.moves[out]; !restrictions.allows(out)) {
        continue;
      } else if (move.is_end()) {
        vertex.end = out;
      } else {
        vertex.arcs.push_back({network.nodes[move.to].copy, out, move.cost});
      }
    }
  }
  std::ranges::stable_sort(open_, std::greater(),
                           [this](CopyIndex copy) { return vertices_[copy].times.min; });
  for (const CopyIndex copy : open_) {
    choose_first_candidates(vertices_[copy]);
  }
}

/// The cheapest, and of those the soonest.
void TaskGraph::choose_first_candidates(Vertex& vertex) const {
  vertex.candidates.resize(std::min(most_candidates, vertex.arcs.size()));
  std::partial_sort_copy(vertex.arcs.begin(), vertex.arcs.end(), vertex.candidates.begin(),
                         vertex.candidates.end(), [this](const Arc& a, const Arc& b) {
                           return a.cost != b.cost
                                      ? a.cost < b.cost
                                      : vertices_[a.to].times.min < vertices_[b.to].times.min;
                         });
}

void TaskGraph::narrow_to(const Restrictions& restrictions) {
  const Network& network = restrictions.network();
  IndexedVector<CopyIndex, std::uint8_t> closed(vertices_.size());
  for (const CopyIndex copy : open_) {
    closed[copy] = restrictions.coverage().open(network.copies[copy].nodes.front()) ? 0 : 1;
  }
  std::erase_if(open_, [&](CopyIndex copy) { return closed[copy] != 0; });
  const auto leads_nowhere = [&](const Arc& arc) { return closed[arc.to] != 0; };
  for (const CopyIndex copy : open_) {
    std::erase_if(vertices_[copy].arcs, leads_nowhere);
    std::erase_if(vertices_[copy].candidates, leads_nowhere);
  }
}

void TaskGraph::favour(CopyIndex from, const Arc& arc) {
  std::vector<Arc>& candidates = vertices_[from].candidates;
  auto found = std::ranges::find(candidates, arc.move, &Arc::move);
  if (found == candidates.end()) {
    candidates.resize(std::min(most_candidates, candidates.size() + 1));
    found = candidates.end() - 1;
    *found = arc;
  }
  std::rotate(candidates.begin(), found, found + 1);
}

}  // namespace runcut
