#include "check/layout.hpp"

#include <algorithm>
#include <array>
#include <map>
#include <tuple>
#include <unordered_map>
#include <utility>

#include "check/travel.hpp"
#include "model/agency_blocks.hpp"

namespace runcut::checker {
namespace {

class NameIndex {
 public:
  template <typename Item>
  NameIndex(const std::vector<Item>& items, std::string Item::*name) {
    indices_.reserve(items.size());
    for (std::size_t index = 0; index < items.size(); ++index) {
      indices_.emplace(items[index].*name, index);
    }
  }

  [[nodiscard]] std::optional<std::size_t> find(std::string_view name) const {
    const auto found = indices_.find(name);
    return found == indices_.end() ? std::nullopt : std::optional(found->second);
  }

 private:
  std::unordered_map<std::string_view, std::size_t> indices_;
};

void sort_by_time(std::vector<Row>& rows) {
  std::stable_sort(rows.begin(), rows.end(), [](const Row& a, const Row& b) {
    return std::tie(a->start, a->end) < std::tie(b->start, b->end);
  });
}

std::vector<Piece> into_pieces(const std::vector<Row>& rows) {
  std::map<int, Piece> numbered;
  for (const Row& row : rows) {
    numbered[row->piece].rows.push_back(row);
  }
  std::vector<Piece> pieces;
  for (auto& [number, piece] : numbered) {
    sort_by_time(piece.rows);
    pieces.push_back(std::move(piece));
  }
  return pieces;
}

/// A block ends after its pull-in and the preparation that follows or, if the pull-in is missing,
/// before the next pull-out.
std::vector<Block> into_blocks(const std::vector<Row>& rows) {
  const auto is = [&](std::size_t index, ActivityKind kind) {
    return index < rows.size() && rows[index]->kind == kind;
  };
  std::vector<Block> blocks(1);
  bool pulled_in = false;
  bool in_service = false;
  for (std::size_t index = 0; index < rows.size(); ++index) {
    const bool prepares = is(index, ActivityKind::prepare);
    const bool stows = prepares && pulled_in && is(index - 1, ActivityKind::pull_in) &&
                       rows[index].same_piece(rows[index - 1]);
    const bool pulls_out = is(prepares ? index + 1 : index, ActivityKind::pull_out);
    if (pulled_in ? !stows : in_service && pulls_out) {
      blocks.emplace_back();
      pulled_in = in_service = false;
    }
    blocks.back().rows.push_back(rows[index]);
    pulled_in = pulled_in || is(index, ActivityKind::pull_in);
    in_service = in_service || is(index, ActivityKind::trip);
  }
  return blocks;
}

std::vector<Bus> into_buses(const std::vector<std::vector<Piece>>& duties) {
  std::vector<const Piece*> pieces;
  for (const std::vector<Piece>& duty : duties) {
    for (const Piece& piece : duty) {
      pieces.push_back(&piece);
    }
  }
  // Rows of no length at a change of drivers tie in time; the order of the pieces settles them.
  std::stable_sort(pieces.begin(), pieces.end(),
                   [](const Piece* a, const Piece* b) { return a->start() < b->start(); });
  std::map<std::pair<std::size_t, std::string_view>, std::vector<Row>> named;
  for (const Piece* piece : pieces) {
    for (const Row& row : piece->rows) {
      if (!row->bus.empty()) {
        named[{row->bus.size(), row->bus}].push_back(row);
      }
    }
  }
  std::vector<Bus> buses;
  for (auto& [key, rows] : named) {
    sort_by_time(rows);
    buses.push_back({key.second, into_blocks(rows)});
  }
  return buses;
}

std::vector<KeptTrip> kept_trips(const Problem& problem) {
  std::vector<KeptTrip> kept(problem.trips.size());
  for (const AgencyBlock& block : kept_blocks(problem)) {
    std::optional<TripIndex> next;
    for (std::size_t left = block.trips.size(); left-- > 0;) {
      kept[block.trips[left]] = {true, std::exchange(next, block.trips[left])};
    }
  }
  return kept;
}

}  // namespace

std::vector<std::span<const Row>> Block::runs() const {
  std::vector<std::span<const Row>> found;
  for (std::size_t index = 0; index < rows.size(); ++index) {
    if (rows[index]->kind != ActivityKind::trip) {
      continue;
    }
    if (index > 0 && rows[index - 1]->kind == ActivityKind::trip &&
        rows[index - 1]->trip == rows[index]->trip) {
      found.back() = {found.back().data(), found.back().size() + 1};
    } else {
      found.emplace_back(&rows[index], 1);
    }
  }
  return found;
}

std::string_view activity_name(ActivityKind kind) {
  constexpr std::array names{"walk",    "prepare",  "pull-out", "trip",
                             "layover", "deadhead", "pull-in",  "break"};
  return names.at(static_cast<std::size_t>(kind));
}

Layout arrange(const Problem& problem, const Schedule& schedule) {
  const NameIndex places(problem.places, &Place::name);
  const NameIndex trips(problem.trips, &Trip::id);
  Layout layout;
  for (std::size_t duty = 0; duty < schedule.duties.size(); ++duty) {
    std::vector<Row> rows;
    for (const Activity& activity : schedule.duties[duty].activities) {
      if (on_bus(activity.kind)) {
        rows.push_back(
            {&activity, duty, places.find(activity.from), places.find(activity.to),
             activity.kind == ActivityKind::trip ? trips.find(activity.trip) : std::nullopt});
      }
    }
    const auto type =
        std::ranges::find(problem.duty_types, schedule.duties[duty].type, &DutyType::name);
    add_travel(problem, type == problem.duty_types.end() ? nullptr : &*type,
               layout.pieces.emplace_back(into_pieces(rows)));
  }
  layout.buses = into_buses(layout.pieces);
  layout.kept = kept_trips(problem);
  return layout;
}

}  // namespace runcut::checker
