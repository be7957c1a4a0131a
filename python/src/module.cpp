// runcut._core, whose signatures are in _core.pyi. The package's functions give it every option.

#include <optional>
#include <utility>

#include "app/edited_schedule.hpp"
#include "convert.hpp"
#include "model/validation/validation.hpp"
#include "watched_solve.hpp"
#include "well_formed.hpp"

namespace runcut::python {
namespace {

using Path = std::filesystem::path;

auto without_gil(const auto& work) {
  const py::gil_scoped_release released;
  return work();
}

struct Run {
  Result result;
  Problem problem;
};

Run run_of(py::handle result) {
  Run run{argument<Result>(result, "result"),
          argument<Problem>(result.attr("problem"), "result.problem")};
  require_well_formed(run.problem, run.result);
  return run;
}

Schedule schedule_value(py::handle given, const char* name) {
  auto schedule = argument<Schedule>(given, name);
  require_well_formed(schedule, name);
  return schedule;
}

/// A Schedule, or a file. What is restored in a file is added to the problem's warnings, where
/// `load` may have put it already. The `names` of duties become those that the schedule has.
Schedule schedule_of(py::handle given, const char* name, Problem& problem,
                     std::vector<std::string>& names) {
  const bool is_file = py::isinstance<py::str>(given) || py::hasattr(given, "__fspath__");
  const Path file = is_file ? argument<Path>(given, name) : Path();
  Schedule schedule = is_file
                          ? without_gil([&] { return app::read_edited_schedule(file, problem); })
                          : schedule_value(given, name);
  names = app::duties_as_saved(names, schedule, file, problem.source);
  return schedule;
}

Problem problem_of(py::handle given) {
  auto problem = argument<Problem>(given, "problem");
  validation::require_valid(problem);
  return problem;
}

py::object call_load(py::handle source, py::handle keywords) {
  const auto input = argument<Path>(source, "source");
  const auto options = argument<LoadOptions>(keywords, "options");
  return to_python(without_gil([&] { return load(input, options); }));
}

py::object call_init(py::handle source, py::handle folder, py::handle keywords) {
  const auto input = argument<Path>(source, "source");
  const auto out = argument<Path>(folder, "folder");
  const auto options = argument<InitOptions>(keywords, "options");
  return to_python(without_gil([&] { return init(input, out, options); }));
}

py::object call_upgrade(py::handle rules) {
  return to_python(upgrade(argument<Path>(rules, "rules")));
}

/// A session, and the copy of its problem that its results have. So later changes to the caller's
/// problem do not reach them.
struct HeldSession {
  explicit HeldSession(Problem given) : problem(to_python(given)), session(std::move(given)) {}

  [[nodiscard]] py::object with_problem(const Result& result) const {
    py::object made = to_python(result);
    made.attr("problem") = problem;
    return made;
  }

  py::object problem;
  Session session;
};

/// `given` is a session or a problem. With a problem, the schedule may be a file, and the `names`
/// of its duties become those that the file has.
std::pair<HeldSession, std::optional<Schedule>> session_for(py::handle given, py::handle schedule,
                                                            const char* name,
                                                            std::vector<std::string>& names) {
  if (py::isinstance<HeldSession>(given)) {
    return {given.cast<HeldSession>(),
            schedule.is_none() ? std::nullopt : std::optional(schedule_value(schedule, name))};
  }
  Problem problem = problem_of(given);
  std::optional<Schedule> read;
  if (!schedule.is_none()) {
    read = schedule_of(schedule, name, problem, names);
  }
  return {HeldSession(std::move(problem)), std::move(read)};
}

py::object call_solve(py::handle given, py::handle start, py::handle part, py::handle keywords) {
  auto options = argument<SolveOptions>(keywords, "options");
  auto freed = argument<std::optional<std::vector<std::string>>>(part, "part");
  auto found = session_for(given, start, "start", freed ? *freed : options.keep);
  Session& session = found.first.session;
  std::optional<Schedule> whole;
  (freed ? whole : options.start) = std::move(found.second);
  const auto run = [&](const SolveOptions& watched) {
    return freed ? session.solve_part(std::move(whole).value_or(Schedule()), *freed, watched)
                 : session.solve(watched);
  };
  const py::object on_progress = keywords["on_progress"];
  const py::object cancelled = keywords["cancelled"];
  return found.first.with_problem(watched_solve(run, std::move(options), on_progress, cancelled));
}

py::object call_check(py::handle given, py::handle schedule) {
  std::vector<std::string> no_names;
  auto found = session_for(given, schedule, "schedule", no_names);
  const Session& session = found.first.session;
  Result result{.schedule =
                    found.second ? std::move(*found.second) : schedule_value(schedule, "schedule")};
  if (!session.problem().has_drivers() && !result.schedule.duties.empty()) {
    throw InputError({}, 0, "The schedule has duties, but the problem has no duty types.",
                     "Add them, or load the problem without buses_only.");
  }
  result.assessment = without_gil([&] { return session.check(result.schedule); });
  result.status = result.assessment.legal() ? Status::feasible : Status::illegal;
  return found.first.with_problem(result);
}

py::object call_bus_days(py::handle schedule) {
  return to_python(argument<Schedule>(schedule, "schedule").bus_days());
}

py::object call_write(py::handle result, py::handle folder, py::handle keywords) {
  const Run run = run_of(result);
  const auto out = argument<Path>(folder, "folder");
  const auto options = argument<WriteOptions>(keywords, "options");
  return to_python(without_gil([&] {
    prepare_output(out);
    return write(run.problem, run.result, out, options);
  }));
}

void call_prepare_output(py::handle folder) { prepare_output(argument<Path>(folder, "folder")); }

py::object call_describe(py::handle result) {
  const Run run = run_of(result);
  return to_python(describe(run.problem, run.result));
}

py::object call_read_schedule(py::handle file, py::handle given) {
  const auto path = argument<Path>(file, "file");
  const std::optional<Problem> problem =
      given.is_none() ? std::nullopt : std::optional(problem_of(given));
  std::vector<Notice> warnings;
  const Schedule schedule = read_schedule(path, problem ? &*problem : nullptr, &warnings);
  return py::make_tuple(to_python(schedule), to_python(warnings));
}

template <class... Structs>
py::tuple defaults_of() {
  return py::make_tuple(to_python(Structs())...);
}

/// For the test that Python's defaults are the library's.
py::tuple default_records() {
  return defaults_of<Range, Position, Place, TripPoint, Trip, Deadhead, LayoverRule, BusRules,
                     VehicleType, Costs, DutyType, Quota, Tolerance, PayRules, StretchRule,
                     PauseStep, TotalRule, MealRule, Law, ShiftRules, Setting, Source, Problem,
                     Activity, Duty, Schedule>();
}

void raise_input_error(std::exception_ptr thrown) {
  try {
    std::rethrow_exception(std::move(thrown));
  } catch (const InputError& error) {
    const py::object type = py::module_::import("runcut").attr("InputError");
    const py::object line = error.line() > 0 ? to_python(error.line()) : py::object(py::none());
    const py::object raised =
        type(to_python(std::string(error.what())), to_python(error.file()), line);
    PyErr_SetObject(type.ptr(), raised.ptr());
  }
}

void define(py::module_& core) {
  py::register_local_exception_translator(raise_input_error);
  core.attr("version") = RUNCUT_VERSION;
  define_timetable(core);
  py::class_<HeldSession>(core, "Session")
      .def(py::init([](py::handle problem) { return HeldSession(problem_of(problem)); }))
      .def_readonly("problem", &HeldSession::problem);
  core.def("load", call_load);
  core.def("init", call_init);
  core.def("upgrade", call_upgrade);
  core.def("solve", call_solve);
  core.def("check", call_check);
  core.def("bus_days", call_bus_days);
  core.def("write", call_write);
  core.def("prepare_output", call_prepare_output);
  core.def("describe", call_describe);
  core.def("read_schedule", call_read_schedule);
  core.def("preset_names", [] { return to_python(preset_names()); });
  core.def("law_names", [] { return to_python(law_names()); });
  core.def("default_records", default_records);
}

}  // namespace
}  // namespace runcut::python

PYBIND11_MODULE(_core, core) { runcut::python::define(core); }
