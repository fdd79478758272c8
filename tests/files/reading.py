"""Shorthands for reading a text as if it were a file."""

import pytest

from sifcat.files import Upload, read_profile
from sifcat_core import SifcatError


def read(content, reader=read_profile, **options):
    return reader(
        Upload("file", content) if isinstance(content, str | bytes) else content, **options
    )


def points(content, **options):
    table = read(content, **options).table
    return list(zip(table.x.tolist(), table.values.tolist(), strict=True))


def refusal(content, reader=read_profile, **options):
    with pytest.raises(SifcatError) as caught:
        read(content, reader, **options)
    assert str(caught.value).isprintable()
    return str(caught.value)
