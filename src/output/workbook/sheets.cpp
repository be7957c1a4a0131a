#include "output/workbook/sheets.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <initializer_list>

#include "output/figures/garages.hpp"
#include "output/figures/headline.hpp"
#include "output/figures/verdict.hpp"
#include "output/tables/activity_table.hpp"
#include "output/wording/phrases.hpp"
#include "restore/saved_schedule.hpp"
#include "text/cells.hpp"
#include "text/clock.hpp"

namespace runcut::output {
namespace {

Cell number(double value) { return value; }
Cell count(std::size_t value) { return static_cast<double>(value); }
Cell length(double minutes) { return Duration{minutes}; }

/// Duty 12 is a number, so that it sorts after duty 2; "012" stays text.
Cell label(const std::string& name) {
  const bool numeric = !name.empty() && name.size() < 10 && name[0] != '0' &&
                       name.find_first_not_of("0123456789") == std::string::npos;
  return numeric ? number(std::stoi(name)) : Cell(name);
}

void extend(SheetRow& row, std::initializer_list<Cell> cells) {
  row.cells.insert(row.cells.end(), cells);
}

SheetRow header(std::initializer_list<Cell> titles) { return {titles, Look::heading}; }

Cell garage_cell(const Plan& plan, std::optional<PlaceIndex> garage) {
  return garage && !plan.garages.empty() ? Cell(plan.name_of(*garage)) : Cell();
}

/// In order, if the driver changes from one type to another.
std::string vehicles_driven(const std::vector<Posting>& postings) {
  std::vector<std::string> vehicles = text::names_of(postings, &Posting::vehicle);
  vehicles.erase(std::unique(vehicles.begin(), vehicles.end()), vehicles.end());
  return fmt::to_string(fmt::join(vehicles, ", "));
}

void remove_column(Sheet& sheet, const std::string& title) {
  const std::vector<Cell>& titles = sheet.rows.front().cells;
  const auto column =
      std::ranges::find_if(titles,
                           [&](const Cell& cell) { return std::get<std::string>(cell) == title; }) -
      titles.begin();
  for (SheetRow& row : sheet.rows) {
    row.cells.erase(row.cells.begin() + column);
  }
}

void add_type_rows(const Plan& plan, std::vector<SheetRow>& rows) {
  rows.emplace_back();
  rows.push_back(header({"Duty type", "Duties", "Mean work", "Standard deviation"}));
  for (const TypeFigures& type : plan.result.assessment.types) {
    rows.push_back({{type.name, count(type.duties)}});
    if (type.duties > 0) {
      extend(rows.back(), {length(type.mean_work), length(type.work_deviation)});
    }
  }
}

void add_blocking_rows(const Plan& plan, std::vector<SheetRow>& rows) {
  const auto plain = [](std::optional<double> value) { return value ? number(*value) : Cell(); };
  const auto percent = [](std::optional<double> share) {
    return share ? number(std::round(*share * 1000) / 10) : Cell();
  };
  rows.emplace_back();
  rows.push_back(header(
      {"Recovery and routes", "This schedule", plan.agency_blocking ? "The agency" : Cell(), {}}));
  for (const auto& [name, ours, agency] : blocking_figures(plan)) {
    rows.push_back({{name, plain(ours.value), plain(agency.value),
                     agency.at_least ? Sentence{"or more"} : Cell()}});
    if (ours.share || agency.share) {
      rows.push_back({{name + ", %", percent(ours.share), percent(agency.share)}});
    }
  }
}

Sheet summary_sheet(const Plan& plan) {
  const Source& source = plan.problem.source;
  Sheet sheet{"Summary", {header({"Figure", "Value", "Note", {}})}, false};
  std::vector<SheetRow>& rows = sheet.rows;
  rows.push_back({{"Timetable", Sentence{source.title}}});
  if (source.date) {
    rows.push_back({{"Date", Sentence{service_date(plan.problem)}}});
  }
  rows.push_back({{"Status", Sentence{verdict(plan)}},
                  plan.result.status == Status::illegal ? Look::illegal : Look::plain});
  for (const Figure& each : headline_figures(plan)) {
    const double scale = std::pow(10, each.decimals);
    rows.push_back(
        {{each.label, each.value ? number(std::round(*each.value * scale) / scale) : Cell(),
          Sentence{each.note}}});
  }
  if (plan.has_duties()) {
    add_type_rows(plan, rows);
  }
  add_blocking_rows(plan, rows);
  for (const Remarks& kind : remarks_on(plan)) {
    rows.emplace_back();
    rows.push_back(header({kind.heading, {}, {}, {}}));
    for (const std::string& sentence : kind.sentences) {
      rows.push_back({{Sentence{sentence}}});
    }
  }
  return sheet;
}

SheetRow run_guide_header(std::size_t most_pieces) {
  SheetRow row = header({"Duty", "Garage", "Type", "Sign on", "Sign off"});
  for (std::size_t piece = 1; piece <= most_pieces; ++piece) {
    for (const char* title : {"Block", "Routes", "On", "From", "Off", "To"}) {
      row.cells.emplace_back(fmt::format("{} {}", title, piece));
    }
  }
  extend(row, {"Spread", "Platform", "Work", "Allowances", "Paid walking", "Paid breaks",
               "Guarantee", "Overtime premium", "Spread premium", "Paid", "Tolerance used",
               "Broken rules", "Driving", "Travel"});
  for (std::size_t number = 1; number < most_pieces; ++number) {
    for (const char* title : {"place", "start", "end"}) {
      row.cells.emplace_back(fmt::format("Break {} {}", number, title));
    }
  }
  extend(row, {"Vehicle type", "Least pauses by law"});
  return row;
}

void add_travel_and_breaks(const Plan& plan, std::span<const checker::Piece> pieces,
                           SheetRow& row) {
  Minutes travel = 0;
  for (const checker::Piece& piece : pieces) {
    travel += piece.walk_before + piece.walk_after;
  }
  row.cells.push_back(length(travel));
  for (std::size_t index = 1; index < pieces.size(); ++index) {
    extend(row, {plan.place_before(pieces[index]), ClockTime{pieces[index - 1].returns()},
                 ClockTime{pieces[index].sets_out()}});
  }
}

/// "15 min in 07:00-07:20, 30 min in 09:10-10:00"
std::string counted_pauses_text(const DutyFigures& figures) {
  std::string text;
  for (const CountedPause& pause : figures.counted_pauses) {
    text += fmt::format("{}{} min in {}-{}", text.empty() ? "" : ", ", pause.least,
                        format_clock(pause.start), format_clock(pause.end));
  }
  return text;
}

Sheet run_guide_sheet(const Plan& plan) {
  std::size_t most_pieces = 0;
  for (const auto& pieces : plan.layout.pieces) {
    most_pieces = std::max(most_pieces, pieces.size());
  }
  Sheet sheet{"Run guide", {run_guide_header(most_pieces)}};
  const std::vector<std::string> broken = plan.broken_rules();
  for (std::size_t duty = 0; duty < broken.size(); ++duty) {
    const DutyFigures& figures = plan.result.assessment.duties[duty];
    const std::vector<checker::Piece>& pieces = plan.layout.pieces[duty];
    SheetRow row{{label(plan.duty(duty).name), garage_cell(plan, plan.garage_of(duty)),
                  plan.duty(duty).type, ClockTime{figures.start}, ClockTime{figures.end}},
                 figures.legal ? Look::plain : Look::illegal};
    Minutes platform = 0;
    for (std::size_t index = 0; index < pieces.size(); ++index) {
      const checker::Piece& piece = pieces[index];
      platform += platform_minutes(piece.rows);
      extend(row,
             {plan.postings[duty][index].block, plan.routes(piece.rows), ClockTime{piece.start()},
              piece.rows.front()->from, ClockTime{piece.end()}, piece.rows.back()->to});
    }
    row.cells.resize(row.cells.size() + 6 * (most_pieces - pieces.size()));
    const Pay& pay = figures.pay;
    extend(row,
           {length(figures.end - figures.start), length(platform), length(pay.work),
            length(pay.allowances), length(pay.walking), length(pay.breaks), length(pay.guarantee),
            length(pay.overtime), length(pay.spread), length(pay.total()),
            length(figures.tolerance_minutes), broken[duty], length(figures.driving)});
    add_travel_and_breaks(plan, pieces, row);
    row.cells.resize(sheet.rows.front().cells.size() - 2);
    extend(row, {vehicles_driven(plan.postings[duty]), counted_pauses_text(figures)});
    sheet.rows.push_back(std::move(row));
  }
  return sheet;
}

/// The block's first row of a kind or, in a broken block that has none, `otherwise`.
const Row& row_of_kind(const PlannedBlock& block, ActivityKind kind, const Row& otherwise) {
  const auto found =
      std::ranges::find_if(block.rows, [&](const Row& row) { return row->kind == kind; });
  return found == block.rows.end() ? otherwise : *found;
}

const Row& pull_out_of(const PlannedBlock& block) {
  return row_of_kind(block, ActivityKind::pull_out, block.rows.front());
}

Sheet blocks_sheet(const Plan& plan) {
  Sheet sheet{"Blocks",
              {header({"Block", "Garage", "Bus", "From", "Pull-out", "Pull-in", "To", "Routes",
                       "Trips", "Platform", "Empty running", "Duties", "Vehicle type"})}};
  for (const PlannedBlock& block : plan.blocks) {
    const Row& out = pull_out_of(block);
    const Row& in = row_of_kind(block, ActivityKind::pull_in, block.rows.back());
    sheet.rows.push_back({{block.name, garage_cell(plan, block.garage), label(out->bus), out->from,
                           ClockTime{out->start}, ClockTime{in->end}, in->to,
                           plan.routes(block.rows), count(block.trips), length(block.platform),
                           length(block.empty), plan.duties(block.rows), block.vehicle}});
  }
  if (!plan.has_duties()) {
    remove_column(sheet, "Duties");
  }
  return sheet;
}

Sheet pull_outs_sheet(const Plan& plan) {
  std::vector<PlannedBlock> blocks = plan.blocks;
  std::ranges::stable_sort(blocks, {}, [](const auto& block) { return pull_out_of(block)->start; });
  Sheet sheet{"Pull-outs",
              {header({"Pull-out", "Garage", "From", "Bus", "Block", "Duty", "Prepare from",
                       "First stop", "Departure", "Route", "Trip", "Vehicle type"})}};
  for (const PlannedBlock& block : blocks) {
    const Row& out = pull_out_of(block);
    const Row& first = row_of_kind(block, ActivityKind::trip, out);
    sheet.rows.push_back(
        {{ClockTime{out->start}, garage_cell(plan, block.garage), out->from, label(out->bus),
          block.name, label(plan.driver(out)), ClockTime{block.rows.front()->start}, first->from,
          ClockTime{first->start}, plan.route(first), first->trip, block.vehicle}});
  }
  if (!plan.has_duties()) {
    remove_column(sheet, "Duty");
  }
  return sheet;
}

Sheet moved_trips_sheet(const Plan& plan) {
  Sheet sheet{"Moved trips",
              {header({"Trip", "Route", "From", "To", "Shift, min", "Old departure",
                       "New departure", "Old arrival", "New arrival"})}};
  for (TripIndex index = 0; index < plan.shifts.size(); ++index) {
    const Trip& trip = plan.timetabled.trips[index];
    const TripPoint& first = trip.points.front();
    const TripPoint& last = trip.points.back();
    if (const Minutes shift = plan.shifts[index]; shift != 0) {
      sheet.rows.push_back({{trip.id, trip.route_name.empty() ? trip.route : trip.route_name,
                             plan.name_of(first.place), plan.name_of(last.place), number(shift),
                             ClockTime{first.time}, ClockTime{first.time + shift},
                             ClockTime{last.time}, ClockTime{last.time + shift}}});
    }
  }
  return sheet;
}

SheetRow violation_row(const Plan& plan, const Violation& violation, bool tolerated) {
  const bool timed =
      violation.rule.starts_with("earliest_") || violation.rule.starts_with("latest_");
  const auto amount = [&](std::optional<double> value) {
    return !value ? Cell() : timed ? ClockTime{static_cast<Minutes>(*value)} : number(*value);
  };
  return {
      {label(violation.duty), garage_cell(plan, plan.garage_at_fault(violation)),
       label(violation.bus), violation.trip, violation.rule, amount(violation.limit),
       amount(violation.value), tolerated ? "within tolerance" : "violation", violation.message},
      tolerated ? Look::plain : Look::illegal};
}

Sheet violations_sheet(const Plan& plan) {
  const Assessment& found = plan.result.assessment;
  Sheet sheet{
      "Violations",
      {header({"Duty", "Garage", "Bus", "Trip", "Rule", "Limit", "Value", "Kind", "Message"})}};
  for (const Violation& each : found.violations) {
    sheet.rows.push_back(violation_row(plan, each, false));
  }
  for (const Violation& each : found.tolerated) {
    sheet.rows.push_back(violation_row(plan, each, true));
  }
  if (!plan.has_duties()) {
    remove_column(sheet, "Duty");
  }
  return sheet;
}

Sheet figure_sheet(const FigureTable& table) {
  Sheet sheet{table.title, {{{table.columns.begin(), table.columns.end()}, Look::heading}}};
  for (const FigureRow& figures : table.rows) {
    SheetRow row{{figures.labels.begin(), figures.labels.end()},
                 figures.over_limit ? Look::illegal : Look::plain};
    for (const Amount& amount : figures.values) {
      row.cells.push_back(amount.value ? number(*amount.value) : Cell());
    }
    sheet.rows.push_back(std::move(row));
  }
  return sheet;
}

/// The rows of duties.csv, or of a blocks.csv with no duties, to be edited and read back.
Sheet activities_sheet(const Plan& plan) {
  const ActivityTable table = plan.has_duties() ? duty_activities(plan) : block_activities(plan);
  Sheet sheet{plan.has_duties() ? restore::duties_sheet_name : "Bus activities",
              {{{table.columns.begin(), table.columns.end()}, Look::heading}}};
  sheet.edited = true;
  for (const auto& [values, breaks_rule] : table.lines) {
    SheetRow& row =
        sheet.rows.emplace_back(SheetRow{{}, breaks_rule ? Look::illegal : Look::plain});
    for (const ActivityTable::Value& value : values) {
      if (const auto* const name = std::get_if<std::string>(&value)) {
        // A cell of text is never run, so only a name that reads as guarded needs the guard.
        row.cells.push_back(
            label(text::unguard_formula(*name) == *name ? *name : text::guard_formula(*name)));
      } else {
        row.cells.emplace_back(ClockTime{std::get<Minutes>(value)});
      }
    }
  }
  if (!plan.has_duties()) {
    remove_column(sheet, "duty");
  }
  return sheet;
}

}  // namespace

std::vector<Sheet> schedule_sheets(const Plan& plan) {
  std::vector<Sheet> sheets{summary_sheet(plan)};
  if (plan.has_duties()) {
    sheets.push_back(run_guide_sheet(plan));
  }
  for (const auto make : {blocks_sheet, pull_outs_sheet, violations_sheet}) {
    sheets.push_back(make(plan));
  }
  for (const FigureTable& table : figure_tables(plan)) {
    sheets.push_back(figure_sheet(table));
  }
  if (!plan.shifts.empty()) {
    sheets.push_back(moved_trips_sheet(plan));
  }
  sheets.push_back(activities_sheet(plan));
  return sheets;
}

}  // namespace runcut::output
