import json
import shutil

import pytest

import runcut


@pytest.mark.parametrize(
    "source, flags, loading, solving",
    [
        ("line-143/relaxed.toml", "--seed 7 --gap 1", {}, dict(seed=7, gap=0.01)),
        # A bare feed, whose search ends at the default gap.
        ("../test/released/format-1/feed", "", {}, {}),
        ("two-garages/rules.toml", "--gap 3 --polish 0", {}, dict(gap=0.03, polish=0)),
        ("trip-table/rules.toml", "--stabilization box", {}, dict(stabilization="box")),
        ("trip-table/rules.toml", "--method sequential", {}, dict(method="sequential")),
        ("line-143/gtfs", "--buses-only", dict(buses_only=True), dict(buses_only=True)),
    ],
)
def test_a_solve_writes_the_commands_schedule(
    command, examples, tmp_path, source, flags, loading, solving
):
    theirs, ours = tmp_path / "command", tmp_path / "python"
    command("solve", examples / source, "--out", theirs, *flags.split())
    result = runcut.solve(runcut.load(examples / source, **loading), **solving)
    runcut.write(result, ours)

    name = "blocks.csv" if result.buses_only else "duties.csv"
    assert (ours / name).read_bytes() == (theirs / name).read_bytes()
    assert {file.name for file in ours.iterdir()} == {file.name for file in theirs.iterdir()}
    summary = json.loads((theirs / "summary.json").read_text())
    assert (result.status, result.ending) == (summary["status"], summary["ending"])
    assert result.objective == pytest.approx(summary["objective"])


def test_init_writes_the_commands_files(command, examples, tmp_path):
    feed, theirs, ours = examples / "line-143/gtfs", tmp_path / "command", tmp_path / "python"
    assert "european" in runcut.preset_names() and "eu" in runcut.law_names()
    command("init", feed, "--out", theirs, "--preset", "european", "--law", "eu")
    problem = runcut.init(feed, ours, preset="european", law="eu")
    for name in "rules.toml", "deadheads.csv":
        assert (ours / name).read_bytes() == (theirs / name).read_bytes()
    assert problem.law.stretches == runcut.load(ours / "rules.toml").law.stretches != []


def test_a_stored_schedule_brings_the_assumptions_that_it_was_made_under(root):
    stored = root / "test/released/format-1"
    feed, duties = stored / "feed", stored / "bare-out/duties.csv"
    assert runcut.check(runcut.load(feed, schedule=duties), duties).legal
    assert not runcut.check(runcut.load(feed), duties).legal


def test_rules_are_upgraded_once_and_to_the_same_problem(root, tmp_path):
    shutil.copytree(root / "test/released/format-1/silent", tmp_path, dirs_exist_ok=True)
    rules = tmp_path / "rules.toml"
    before = runcut.load(rules)
    assert runcut.upgrade(rules) == tmp_path / "rules.format-1.toml"
    assert runcut.upgrade(rules) is None
    assert runcut.load(rules).duty_types == before.duty_types


def test_a_check_is_described_as_the_command_prints_it(command, examples, result, tmp_path):
    runcut.write(result, tmp_path, outputs=[])
    duties = tmp_path / "duties.csv"
    printed = command("check", examples / "trip-table/rules.toml", duties)
    assert runcut.describe(runcut.check(result.problem, duties)) == printed
