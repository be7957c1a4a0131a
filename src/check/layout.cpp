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

/// Whether the driver stays on the bus from the one to the other, and the bus in its block.
bool meet_on_one_block(const Piece& first, const Piece& second) {
  const auto has = [](const Piece& piece, ActivityKind kind) {
    return std::ranges::any_of(piece.rows, [kind](const Row& row) { return row->kind == kind; });
  };
  const std::string& bus = first.rows.back()->bus;
  return !bus.empty() && bus == second.rows.front()->bus && first.end() == second.start() &&
         !(has(first, ActivityKind::pull_in) && has(second, ActivityKind::pull_out));
}

std::vector<Piece> into_pieces(const std::vector<Row>& rows) {
  std::map<int, Piece> numbered;
  for (const Row& row : rows) {
    numbered[row->piece].rows.push_back(row);
  }
  std::vector<Piece> pieces;
  for (auto& [number, piece] : numbered) {
    sort_by_time(piece.rows);
    if (pieces.empty() || !meet_on_one_block(pieces.back(), piece)) {
      pieces.emplace_back();
    }
    for (Row& row : piece.rows) {
      row.piece = pieces.size() - 1;
      pieces.back().rows.push_back(row);
    }
  }
  return pieces;
}

/// Whether the preparation at `index`, which follows a pull-in, is the end of that block.
bool stows_bus(const Problem& problem, const std::vector<Row>& rows, std::size_t index) {
  const Row& row = rows[index];
  if (row.driven) {
    return row.same_piece(rows[index - 1]);
  }
  const bool leads_out = index + 1 < rows.size() &&
                         rows[index + 1]->kind == ActivityKind::pull_out &&
                         rows[index + 1]->start == row->end;
  const Place* yard = row.from ? &problem.places[*row.from] : nullptr;
  return !leads_out || (row->start == rows[index - 1]->end && yard != nullptr &&
                        yard->stow.value_or(yard->prepare) > 0);
}

/// A block ends after its pull-in and the preparation that follows or, if the pull-in is missing,
/// before the next pull-out.
std::vector<Block> into_blocks(const Problem& problem, const std::vector<Row>& rows) {
  const auto is = [&](std::size_t index, ActivityKind kind) {
    return index < rows.size() && rows[index]->kind == kind;
  };
  std::vector<Block> blocks(1);
  bool pulled_in = false;
  bool in_service = false;
  for (std::size_t index = 0; index < rows.size(); ++index) {
    const bool prepares = is(index, ActivityKind::prepare);
    const bool stows = prepares && pulled_in && is(index - 1, ActivityKind::pull_in) &&
                       stows_bus(problem, rows, index);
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

/// Unset unless there is exactly one.
std::optional<PlaceIndex> only_garage(const Problem& problem) {
  const auto first = std::ranges::find(problem.places, PlaceKind::garage, &Place::kind);
  if (first == problem.places.end() || has_several_garages(problem)) {
    return std::nullopt;
  }
  return first - problem.places.begin();
}

/// Where it starts its day or, if that is no garage, the first that it comes to.
std::optional<PlaceIndex> garage_of_bus(const Problem& problem, const Bus& bus) {
  for (const Block& block : bus.blocks) {
    for (const std::optional<PlaceIndex> yard : {block.rows.front().from, block.rows.back().to}) {
      if (yard && problem.places[*yard].kind == PlaceKind::garage) {
        return yard;
      }
    }
  }
  return only_garage(problem);
}

std::vector<Bus> into_buses(const Problem& problem, const Layout& layout) {
  std::vector<const Piece*> pieces;
  for (const std::vector<Piece>& duty : layout.pieces) {
    for (const Piece& piece : duty) {
      pieces.push_back(&piece);
    }
  }
  // Rows of no length at a change of drivers tie in time; the order of the pieces settles them.
  std::stable_sort(pieces.begin(), pieces.end(),
                   [](const Piece* a, const Piece* b) { return a->start() < b->start(); });
  std::map<std::pair<std::size_t, std::string_view>, std::vector<Row>> named;
  const auto add = [&](const std::vector<Row>& rows) {
    for (const Row& row : rows) {
      if (!row->bus.empty()) {
        named[{row->bus.size(), row->bus}].push_back(row);
      }
    }
  };
  for (const Piece* piece : pieces) {
    add(piece->rows);
  }
  add(layout.undriven);
  const NameIndex vehicles(problem.vehicles, &VehicleType::name);
  std::vector<Bus> buses;
  for (auto& [key, rows] : named) {
    sort_by_time(rows);
    Bus bus{.name = key.second, .blocks = into_blocks(problem, rows)};
    bus.garage = garage_of_bus(problem, bus);
    for (auto row = rows.begin(); row != rows.end() && !bus.vehicle; ++row) {
      bus.vehicle = vehicles.find((*row)->vehicle);
    }
    buses.push_back(std::move(bus));
  }
  return buses;
}

std::vector<std::optional<PlaceIndex>> garages_of_duties(const Problem& problem,
                                                         const Layout& layout) {
  std::unordered_map<std::string_view, std::optional<PlaceIndex>> by_bus;
  for (const Bus& bus : layout.buses) {
    by_bus[bus.name] = bus.garage;
  }
  std::vector<std::optional<PlaceIndex>> garages(layout.pieces.size(), only_garage(problem));
  for (std::size_t duty = 0; duty < garages.size(); ++duty) {
    for (const Piece& piece : layout.pieces[duty]) {
      garages[duty] = garages[duty] ? garages[duty] : by_bus[piece.rows.front()->bus];
    }
  }
  return garages;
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

bool has_several_garages(const Problem& problem) {
  return std::ranges::count(problem.places, PlaceKind::garage, &Place::kind) > 1;
}

std::string_view activity_name(ActivityKind kind) {
  constexpr std::array names{"walk",    "prepare",  "pull-out", "trip",
                             "layover", "deadhead", "pull-in",  "break"};
  return names.at(static_cast<std::size_t>(kind));
}

Layout arrange(const Problem& problem, const Schedule& schedule) {
  const NameIndex places(problem.places, &Place::name);
  const NameIndex trips(problem.trips, &Trip::id);
  const auto rows_of = [&](const std::vector<Activity>& activities,
                           std::optional<std::size_t> duty) {
    std::vector<Row> rows;
    for (const Activity& activity : activities) {
      if (on_bus(activity.kind)) {
        rows.push_back(
            {&activity, duty.value_or(0), places.find(activity.from), places.find(activity.to),
             activity.kind == ActivityKind::trip ? trips.find(activity.trip) : std::nullopt,
             duty.has_value()});
      }
    }
    return rows;
  };
  Layout layout;
  for (std::size_t duty = 0; duty < schedule.duties.size(); ++duty) {
    layout.pieces.push_back(into_pieces(rows_of(schedule.duties[duty].activities, duty)));
  }
  if (schedule.buses_only()) {
    layout.undriven = rows_of(schedule.blocks, std::nullopt);
  }
  layout.buses = into_buses(problem, layout);
  layout.garages = garages_of_duties(problem, layout);
  for (std::size_t duty = 0; duty < schedule.duties.size(); ++duty) {
    const auto type =
        std::ranges::find(problem.duty_types, schedule.duties[duty].type, &DutyType::name);
    if (const std::optional<PlaceIndex> garage = layout.garages[duty]) {
      add_travel(problem, *garage, type == problem.duty_types.end() ? nullptr : &*type,
                 layout.pieces[duty]);
    }
  }
  layout.kept = kept_trips(problem);
  return layout;
}

}  // namespace runcut::checker
