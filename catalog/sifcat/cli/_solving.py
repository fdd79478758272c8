"""A command of `sifcat.problem` as one of the command line, with a flag for each option."""

import inspect
import warnings
from collections.abc import Callable, Sequence
from functools import partial
from pathlib import Path
from typing import Annotated, Any

import typer

from sifcat.cli import _options as options
from sifcat.cli._output import publish
from sifcat.cli._progress import progress
from sifcat.cli._words import assignments, value_of
from sifcat.problem import Command, Option, Problem, Result, solve
from sifcat_core import SifcatWarning

_METAVARS = {
    "sweep": "VALUES",
    "word": "NAME",
    "stress": "NUMBER|FILE",
    "load": "NAME [P=VALUE]...",
    "file": "FILE",
}
_parameter = partial(inspect.Parameter, kind=inspect.Parameter.KEYWORD_ONLY)


def solving(command: Command) -> Callable[..., None]:
    """The function that Typer calls, with a signature made from the command's options."""

    def run(
        name: str,
        dimensions: Sequence[str] | None,
        form: options.Format,
        plots: Sequence[Path] | None = None,
        sheets: Sequence[Path] | None = None,
        **words: Any,
    ) -> None:
        given = {key: _value(o, words[key]) for key, o in command.options.items() if words[key]}
        problem = Problem(command.name, name, assignments(dimensions or ()), given)
        with progress() as step:
            result = solve(problem, progress=step)
            _write_files(result, plots or (), sheets or (), step)
        publish(result, form)

    parameters = [
        _parameter("name", annotation=options.Name),
        _parameter("dimensions", annotation=options.Dimensions, default=None),
        *map(_flag, command.options.values()),
        _parameter("form", annotation=options.Output, default="table"),
    ]
    if command.draws:
        parameters.append(_parameter("plots", annotation=options.Plots, default=None))
        parameters.append(_parameter("sheets", annotation=options.Sheets, default=None))
    vars(run)["__signature__"] = inspect.Signature(parameters)
    run.__annotations__ = {parameter.name: parameter.annotation for parameter in parameters}
    return run


def _write_files(
    result: Result, plots: Sequence[Path], sheets: Sequence[Path], step: Callable[[str], None]
) -> None:
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", SifcatWarning)  # A plot would repeat the result's.
        for path in plots:
            step(f"drawing {path}")
            from sifcat.plots import save

            save(next(iter(result.plots.values()))(), path, title=result.title)
        for path in sheets:
            step(f"writing {path}")
            from sifcat.sheet import sheet

            path.write_text(sheet(result), "utf-8")


def _flag(option: Option) -> inspect.Parameter:
    """Every flag collects all its values, so that none is dropped unseen."""
    flags = (option.flag, *option.other_flags)
    if option.form == "switch":
        switch = Annotated[bool, typer.Option(*flags, help=option.help)]
        return _parameter(option.name, annotation=switch, default=False)
    metavar = option.metavar or _METAVARS.get(option.form) or option.kind.split()[-1].upper()
    help = option.help + (f"  [default: {option.default}]" if option.default else "")
    words = Annotated[list[str] | None, typer.Option(*flags, metavar=metavar, help=help)]
    default = inspect.Parameter.empty if option.required else None
    return _parameter(option.name, annotation=words, default=default)


def _value(option: Option, words: Any) -> Any:
    return words if option.form == "switch" else [value_of(option, word) for word in words]
