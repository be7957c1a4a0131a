#include "pricing/tasks/task_graph.hpp"

#include <algorithm>
#include <tuple>
#include <utility>

namespace runcut {
namespace {

constexpr std::size_t most_candidates = 12;
constexpr std::size_t most_favourites = 32;

}  // namespace

void TaskGraph::restrict_to(const Restrictions& restrictions) {
  const Network& network = restrictions.network();
  remember_candidates();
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
        vertex.arcs.push_back({network.nodes[move.to].copy, out, network.cost(move)});
      }
    }
  }
  std::ranges::stable_sort(open_, std::greater(),
                           [this](CopyIndex copy) { return vertices_[copy].times.min; });
  std::vector<std::size_t> ranks(std::max(favourites_.size(), network.copies.back().trip + 1),
                                 most_favourites);
  for (const CopyIndex copy : open_) {
    choose_first_candidates(vertices_[copy], ranks);
  }
}

void TaskGraph::remember_candidates() {
  for (const Vertex& vertex : vertices_) {
    favourites_.resize(std::max(favourites_.size(), vertex.task + 1));
    std::vector<TaskIndex>& favourites = favourites_[vertex.task];
    std::for_each(vertex.candidates.rbegin(), vertex.candidates.rend(), [&](const Arc& arc) {
      std::erase(favourites, vertices_[arc.to].task);
      favourites.insert(favourites.begin(), vertices_[arc.to].task);
    });
    favourites.resize(std::min(favourites.size(), most_favourites));
  }
}

/// The last favourites that are open, and then the cheapest and soonest.
void TaskGraph::choose_first_candidates(Vertex& vertex, std::vector<std::size_t>& ranks) const {
  const std::span<const TaskIndex> favourites =
      vertex.task < favourites_.size() ? favourites_[vertex.task] : std::span<const TaskIndex>();
  for (std::size_t rank = 0; rank < favourites.size(); ++rank) {
    ranks[favourites[rank]] = rank;
  }
  vertex.candidates.resize(std::min(most_candidates, vertex.arcs.size()));
  const auto key = [&](const Arc& arc) {
    const Vertex& to = vertices_[arc.to];
    return std::tuple(ranks[to.task], arc.cost, to.times.min);
  };
  std::ranges::partial_sort_copy(vertex.arcs, vertex.candidates, {}, key, key);
  for (const TaskIndex task : favourites) {
    ranks[task] = most_favourites;
  }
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
