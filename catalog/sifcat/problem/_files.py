"""The files of a problem, read with the options that choose their data."""

from collections.abc import Mapping, Sequence
from typing import Any

import attrs

from sifcat.files import Profile, Reading, Upload, printable, read_profile
from sifcat.problem._errors import FieldError
from sifcat.problem._option import Option, word
from sifcat.problem._problem import LocalFile
from sifcat.problem._record import FileRecord, Record
from sifcat_core import SifcatError

SHEET = word("sheet", "sheet", "The workbook's sheet.", "NAME|N")
TABLE = word("table", "table", "One of the file's several tables.", "N")
WHERE = attrs.evolve(
    word("where", "rows", "Only the rows in which a column has this value; repeats.", "NAME=VALUE"),
    repeats=True,
)
COLUMN = attrs.evolve(
    word("column", "stress column", "The column of stress; repeat for load cases.", "NAME|N"),
    repeats=True,
)
FIELD_OPTIONS = (
    SHEET,
    TABLE,
    WHERE,
    word("x_unit", "unit of x", "The unit of x and z, if the file states none.", "UNIT"),
    word("stress_unit", "unit of stress", "The unit of stress, if the file states none.", "UNIT"),
)
PROFILE_OPTIONS = (
    word("x_column", "x column", "The column of x.", "NAME|N"),
    COLUMN,
    word("z_column", "z column", "The column of z: with x a map, alone a profile in z.", "NAME|N"),
    *FIELD_OPTIONS,
    Option("origin", "origin", "The file's x that becomes x = 0.", kind="length", group="file"),
    Option("z_origin", "z origin", "The file's z that becomes z = 0.", kind="length", group="file"),
    Option("mirror", "mirror in z", "The stress is symmetric about z = 0.", "switch", group="file"),
    Option("sort", "sort rows", "Sort the rows by x.", "switch", group="file"),
    Option("reverse", "reverse x", "x runs the other way, from --origin.", "switch", group="file"),
    Option("extend", "extend to 0", "Continue the first segment to x = 0.", "switch", group="file"),
)


def for_file(file: str, options: Sequence[Option]) -> list[Option]:
    """The same choices for the file of another option: --rates-sheet for --sheet."""
    return [
        attrs.evolve(o, name=f"{file}_{o.name}", help=f"As {o.flag}, for the --{file} file.")
        for o in options
    ]


@attrs.frozen
class Files:
    """Reads files and keeps a record of each."""

    given: Mapping[str, Any]
    record: Record
    profiles: dict[str, Profile] = attrs.field(factory=dict)
    """By field."""

    def profile(self, field: str, file: LocalFile | Upload, own: Mapping[str, Any]) -> Profile:
        """The stress in a file, by the problem's options and the file's `own`."""
        choices = attrs.evolve(self, given={**self.given, **own}).choices(PROFILE_OPTIONS)
        profile = read_profile(self.source(file), **choices)
        self.keep(field, profile.reading)
        self.profiles[field] = profile
        return profile

    def source(self, file: object) -> str | Upload:
        """What a reader takes. Text is never taken for a path."""
        if not isinstance(file, LocalFile | Upload):
            raise SifcatError(f"expected a file, not {file!r}")
        self.record.progress(f"reading {shown(file)}")
        return file.name if isinstance(file, LocalFile) else file

    def choices(self, options: Sequence[Option], prefix: str = "") -> dict[str, Any]:
        """A reader's keywords, from those of these options that were given."""
        keywords = {"units": self.given["units"]}
        for option in options:
            if (value := self.given[option.name]) is not None:
                keyword = option.name.removeprefix(prefix)
                keywords[keyword] = _conditions(option, value) if keyword == "where" else value
        return keywords

    def keep(self, field: str, reading: Reading) -> None:
        """Record how a file was read."""
        name, facts = printable(reading.name), reading.facts
        self.record.files.append(
            FileRecord(field, name, reading.sha256, reading.size, str(reading), facts)
        )

    def require_unused(self, options: Sequence[Option], file: str) -> None:
        """Refuse options that have no file to act on."""
        for option in options:
            if self.given[option.name] is not None:
                raise FieldError(f"{option.flag} is for {file}, but no file is given", option.name)


def shown(file: LocalFile | Upload) -> str:
    """A file's name, safe to print."""
    return "standard input" if file == LocalFile("-") else printable(file.name)


def _conditions(option: Option, texts: Sequence[str]) -> dict[str, str]:
    conditions: dict[str, str] = {}
    for text in texts:
        column, _, value = (part.strip() for part in text.rpartition("="))
        if not column or not value:
            raise FieldError(
                f"{option.flag} takes NAME=VALUE, as in Z=0, not {text!r}", option.name
            )
        if conditions.setdefault(column, value) != value:
            raise FieldError(f"{option.flag} gives {column!r} two values; choose one", option.name)
    return conditions
