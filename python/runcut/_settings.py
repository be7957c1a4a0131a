"""Python values as a rules file writes them."""

import datetime
import json
import numbers
import os
from collections.abc import Mapping

from ._problem import Setting


def settings(values: Mapping[str, object] | None) -> list[Setting]:
    if values is None:
        return []
    if not isinstance(values, Mapping):
        raise TypeError(f"set must be a dict such as {{'cost.bus': 200}}, not {values!r}.")
    return [Setting(key, _toml(value, key)) for key, value in values.items()]


def _toml(value: object, key: str) -> str:
    if type(value).__module__ == "numpy" and hasattr(value, "tolist"):
        value = value.tolist()
    if isinstance(value, bool):
        return "true" if value else "false"
    if isinstance(value, numbers.Integral):
        return str(int(value))
    if isinstance(value, numbers.Real):
        return repr(float(value))
    if isinstance(value, (str, os.PathLike)):
        # TOML's strings are JSON's, but for DEL and for letters written as two escapes.
        return json.dumps(os.fspath(value), ensure_ascii=False).replace("\x7f", "\\u007f")
    if isinstance(value, (datetime.date, datetime.time)):
        return value.isoformat()
    if isinstance(value, (list, tuple)):
        return "[" + ", ".join(_toml(item, key) for item in value) + "]"
    if isinstance(value, Mapping):
        pairs = (f"{_toml(str(name), key)} = {_toml(item, key)}" for name, item in value.items())
        return "{" + ", ".join(pairs) + "}"
    raise TypeError(
        f"set[{key!r}] must be a number, str, bool, date, time, list or dict, not {value!r}."
    )
