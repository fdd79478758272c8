"""A program written against the release b259979 keeps working, and gets the same results."""

import importlib
import inspect
from functools import reduce

import pytest

from released import survey

NAMES = survey.recorded("names")
BY_POSITION = ("POSITIONAL_ONLY", "POSITIONAL_OR_KEYWORD")


def breaks(old, new):
    """Why a call that suited the old parameters may not suit the new ones."""
    for index, (name, kind, default) in enumerate(old):
        if kind in BY_POSITION:
            match = [p for p in new[index : index + 1] if p[1] in (kind, BY_POSITION[1])]
        else:
            match = [
                p for p in new if p[1] == kind or (kind, p[1]) == ("KEYWORD_ONLY", BY_POSITION[1])
            ]
        if kind.endswith(("OR_KEYWORD", "KEYWORD_ONLY")):
            match = [p for p in match if p[0] == name]
        if not match:
            yield f"{name} has gone or moved"
        elif default and match[0][2] != default:
            yield f"the default of {name} was {default}"
    known = {name for name, _, _ in old}
    for name, kind, default in new:
        if name not in known and not default and not kind.startswith(("VAR", "POSITIONAL_ONLY")):
            yield f"{name} is new, and required"


@pytest.mark.parametrize(
    "new", [lambda x, *, z=2: 0, lambda y, x=1, *, z=2: 0, lambda x, y=2, *, z=2: 0,
            lambda x, y=1: 0, lambda x, y=1, *, z: 0, lambda x, y=1, *, z=2, w: 0]
)  # fmt: skip
def test_a_break_would_be_seen(new):
    assert list(breaks(survey.parameters(lambda x, y=1, *, z=2: 0), survey.parameters(new)))


@pytest.mark.parametrize("package", sorted({path.split(":")[0].split(".")[0] for path in NAMES}))
def test_names_and_parameters(package):
    faults = []
    for path, old in NAMES.items():
        module, name = path.split(":")
        if module.split(".")[0] == package:
            try:
                item = reduce(getattr, name.split("."), importlib.import_module(module))
            except AttributeError as error:
                faults.append(f"{path}: {error}")
            else:
                if old is None and "." in name and inspect.isfunction(item):
                    faults.append(f"{path}: an attribute has become a method")
                new = [] if old is None else survey.parameters(item)
                faults += [f"{path}: {fault}" for fault in breaks(old or [], new or [])]
    assert not faults, "\n".join(faults)


def test_commands_and_flags():
    now = survey.flags()
    for command, flags in survey.recorded("flags").items():
        assert set(flags) <= set(now[command]), command


@pytest.mark.parametrize(("call", "old"), survey.recorded("outputs").items())
def test_keys_of_json_and_columns_of_csv(call, old):
    form, line = call.split(" ", 1)
    new = survey.printed(line, form)
    assert set(old) <= set(new) if form == "json" else new[: len(old)] == old


@pytest.mark.parametrize(("name", "old"), survey.recorded("geometries").items())
def test_loads_and_results(name, old):
    new = survey.geometry(name)
    assert new["K"] == pytest.approx(old["K"], rel=1e-12)
    for load, parameters in old["loads"].items():
        assert not list(breaks(parameters, new["loads"][load])), load
