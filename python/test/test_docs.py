import re
import runpy

import runcut


def test_the_snippets_run_in_order(root, tmp_path, monkeypatch):
    (tmp_path / "examples").symlink_to(root / "examples")
    monkeypatch.chdir(tmp_path)
    names = {}
    for snippet in re.findall(r"```python\n(.*?)```", (root / "docs/python.md").read_text(), re.S):
        exec(snippet, names)
    assert (tmp_path / "out/monday/report.html").exists()
    assert names["changed"].legal and names["mended"].legal and names["first"].legal
    assert not names["checked"].legal


def test_the_example_finds_that_a_shorter_spread_costs_more(examples, capsys):
    runpy.run_path(examples / "spread.py")
    costs = [float(row.split()[2]) for row in capsys.readouterr().out.splitlines()[1:]]
    assert len(costs) == 4 and costs[0] < costs[-1]


def test_each_public_name_has_a_docstring():
    for name in set(runcut.__all__) - {"NO_LIMIT"}:
        # A dataclass with none is given its signature.
        assert not (getattr(runcut, name).__doc__ or f"{name}(").startswith(f"{name}(")
