// runcut._core, whose signatures are in _core.pyi. The package's functions give it every option.

#include <optional>
#include <utility>

#include "app/edited_schedule.hpp"
#include "convert.hpp"
#include "watched_solve.hpp"
#include "well_formed.hpp"

namespace runcut::python {
namespace {

using Path = std::filesystem::path;

auto without_gil(const auto& work) {
  const py::gil_scoped_release released;
  return work();
}

/// The result takes a copy of the problem, so that later changes to the caller's do not reach it.
py::object with_problem(const Result& result, const Problem& problem) {
  py::object made = to_python(result);
  made.attr("problem") = to_python(problem);
  return made;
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

/// A Schedule, or a file. What is restored in a file is added to the problem's warnings, where
/// `load` may have put it already.
Schedule schedule_of(py::handle given, const char* name, Problem& problem) {
  if (!py::isinstance<py::str>(given) && !py::hasattr(given, "__fspath__")) {
    auto schedule = argument<Schedule>(given, name);
    require_well_formed(schedule, name);
    return schedule;
  }
  const auto file = argument<Path>(given, name);
  return without_gil([&] { return app::read_edited_schedule(file, problem); });
}

Problem problem_of(py::handle given) {
  auto problem = argument<Problem>(given, "problem");
  require_well_formed(problem, problem.duty_types.empty());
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

py::object call_solve(py::handle given, py::handle start, py::handle keywords) {
  Problem problem = problem_of(given);
  auto options = argument<SolveOptions>(keywords, "options");
  if (!start.is_none()) {
    options.start = schedule_of(start, "start", problem);
    options.keep = app::duties_as_saved(options.keep, *options.start, problem.source);
  }
  const py::object on_progress = keywords["on_progress"];
  const py::object cancelled = keywords["cancelled"];
  return with_problem(watched_solve(problem, std::move(options), on_progress, cancelled), problem);
}

py::object call_check(py::handle given, py::handle schedule) {
  Problem problem = problem_of(given);
  Result result{.schedule = schedule_of(schedule, "schedule", problem)};
  if (problem.duty_types.empty() && !result.schedule.duties.empty()) {
    throw InputError({}, 0, "The schedule has duties, but the problem has no duty types.",
                     "Add them, or load the problem without buses_only.");
  }
  result.assessment = without_gil([&] { return check(problem, result.schedule); });
  result.status = result.assessment.legal() ? Status::feasible : Status::illegal;
  return with_problem(result, problem);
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
  std::vector<std::string> warnings;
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
                     PauseStep, TotalRule, MealRule, Law, ShiftRules, Setting, PassingTime, Source,
                     Problem, Activity, Duty, Schedule>();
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
  core.def("load", call_load);
  core.def("init", call_init);
  core.def("upgrade", call_upgrade);
  core.def("solve", call_solve);
  core.def("check", call_check);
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
