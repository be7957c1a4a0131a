import pickle
import re

import pytest

import runcut
from runcut import InputError

MISTAKES = [
    ("problem.trips[2].points[0].time = 6.5", TypeError, "trips[2].points[0].time must be a whole"),
    ("problem.trips[0].id = 101", TypeError, "trips[0].id must be a str, not 101"),
    ("problem.trips[0].id = ''", InputError, "A trip has an empty id."),
    ("problem.trips.append(None)", TypeError, "must be a runcut.Trip, not None"),
    ("problem.trips = iter(problem.trips)", TypeError, "trips must be a list"),
    ("problem.shift.routes = '12'", TypeError, "shift.routes must be a list"),
    ("problem.buses.interline = 'no'", TypeError, "must be True or False"),
    ("problem.costs.bus = '1'", TypeError, "costs.bus must be a number"),
    ("problem.deadheads[0, 1] = 5", TypeError, "deadheads[(0, 1)] must be a list"),
    ("problem.travel[0] = 5", TypeError, "each key of"),
    ("problem.places[0].kind = 'depot'", InputError, "Give one of: stop, garage, parking."),
    ("problem.duty_types[0].max_spread = 2**40", InputError, "max_spread cannot be"),
    ("problem.costs.bus = float('nan')", InputError, "costs.bus cannot be nan"),
    ("problem.trips[0].points[0].place = -1", InputError, "place cannot be -1"),
    ("problem.trips[0].points[0].place = 99", InputError, 'Trip "101" names place 99'),
    ("problem.deadheads[0, 99] = []", InputError, "A deadhead names place 99"),
    ("problem.trips[0].continues_as = 999", InputError, "cannot continue as trip 999"),
    ("problem.trips[0].points.clear()", InputError, "is not well formed"),
    ("problem.duty_types[0].garages = [99]", InputError, "names place 99"),
]


@pytest.mark.parametrize("mistake, error, message", MISTAKES)
def test_each_function_names_a_mistake_in_a_problem(result, tmp_path, mistake, error, message):
    problem = result.problem
    exec(mistake)
    for call in (
        lambda: runcut.solve(problem),
        lambda: runcut.check(problem, result.schedule),
        lambda: runcut.write(result, tmp_path / "out"),
        lambda: runcut.describe(result),
    ):
        with pytest.raises(error, match=re.escape(message)):
            call()
    assert not (tmp_path / "out").exists()


@pytest.mark.parametrize(
    "options, error, message",
    [
        (dict(method="fast"), InputError, "integrated, sequential"),
        (dict(time_limit="5"), TypeError, "time_limit must be a number"),
        (dict(time_limit=-1), InputError, "negative"),
        (dict(keep=["1"]), InputError, "no schedule to take them from"),
        (dict(start=5), TypeError, "start must be a runcut.Schedule"),
        (dict(progress="yes"), TypeError, "progress must be"),
        (dict(cancelled=True), TypeError, "cancelled must be"),
    ],
)
def test_a_wrong_option_is_named(problem, options, error, message):
    with pytest.raises(error, match=message):
        runcut.solve(problem, **options)


def test_a_mistake_in_a_file_has_its_file_and_line(tmp_path):
    rules = tmp_path / "rules.toml"
    rules.write_text("format = 1\n\n[buses\n")
    with pytest.raises(InputError, match="rules.toml:3") as raised:
        runcut.load(rules)
    for error in raised.value, pickle.loads(pickle.dumps(raised.value)):
        assert (error.file, error.line) == (rules, 3)


def test_a_wrong_date_is_named(examples):
    with pytest.raises(InputError, match="YYYY-MM-DD") as raised:
        runcut.load(examples / "line-143/gtfs", date="3 March")
    assert (raised.value.file, raised.value.line) == (None, None)


def test_a_misspelt_field_is_refused(problem):
    with pytest.raises(AttributeError):
        problem.duty_types[0].max_sprad = 700


def test_a_misspelt_place_gets_the_nearest(problem):
    with pytest.raises(InputError, match="Did you mean 'Station'"):
        problem.place_index("Staton")


def test_a_file_in_the_way_of_the_output_is_found_before_solving(tmp_path):
    (tmp_path / "out").touch()
    with pytest.raises(InputError) as raised:
        runcut.prepare_output(tmp_path / "out")
    assert raised.value.file == tmp_path / "out"
