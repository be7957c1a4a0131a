import os
import re
import runpy
import shutil
import subprocess
from pathlib import Path

import runcut


def test_the_snippets_run_in_order(root, tmp_path, monkeypatch):
    (tmp_path / "examples").symlink_to(root / "examples")
    monkeypatch.chdir(tmp_path)
    names = {}
    for snippet in re.findall(r"```python\n(.*?)```", (root / "docs/python.md").read_text(), re.S):
        exec(snippet, names)
    assert (tmp_path / "out/monday/report.html").exists()
    assert names["changed"].legal and names["mended"].legal and names["first"].legal
    assert names["again"].legal and not names["checked"].legal


def test_the_commands_of_the_tutorial_and_the_readme_run_in_order(root, tmp_path):
    (tmp_path / "examples").symlink_to(root / "examples")
    (tmp_path / "build").mkdir()
    command = shutil.which(os.environ.get("RUNCUT_COMMAND", "runcut"))
    (tmp_path / "build/runcut").symlink_to(Path(command).resolve())
    pages = (root / "README.md").read_text() + (root / "docs/tutorial.md").read_text()
    script = "".join(re.findall(r"```sh\n(.*?)```", pages, re.S))
    script = re.sub(r"(?m)^make .*", "", re.sub(r"--time-limit \d+", "--time-limit 0.5", script))
    ended = subprocess.run(["bash", "-e", "-c", script], cwd=tmp_path, capture_output=True)
    # The last command shows rules that cannot be met.
    assert ended.returncode == 1 and (tmp_path / "out/hard/duties.csv").exists(), ended


def test_the_example_finds_that_a_shorter_spread_costs_more(examples, capsys):
    runpy.run_path(examples / "spread.py")
    costs = [float(row.split()[2]) for row in capsys.readouterr().out.splitlines()[1:]]
    assert len(costs) == 4 and costs[0] < costs[-1]


def test_each_public_name_has_a_docstring():
    for name in set(runcut.__all__) - {"NO_LIMIT"}:
        # A dataclass with none is given its signature.
        assert not (getattr(runcut, name).__doc__ or f"{name}(").startswith(f"{name}(")
