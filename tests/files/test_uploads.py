"""Content that comes with a name, and the record of its reading."""

import hashlib

import pytest

from files.reading import read, refusal
from sifcat.files import Upload


@pytest.mark.parametrize("name", ["-", __file__])
def test_the_name_is_never_opened(name):
    assert read(Upload(name, "0\t5\r\n1\t6")).table.values.tolist() == [5, 6]


def test_the_reading_is_data():
    content = "x [m];σ\n0;1,5\n1;2\n".encode("utf-16")
    reading = read(Upload("weld\x1b.csv", content), sort=True).reading
    assert (reading.name, reading.size) == (r"weld\x1b.csv", len(content))
    assert reading.sha256 == hashlib.sha256(content).hexdigest()
    assert reading.facts == (
        ("format", "utf-16 text, separated by semicolons, decimal commas"),
        ("read", "2 points, x = 0 to 1000 mm"),
        ("x", "column 1 'x' (m, converted to mm)"),
        ("stress", "column 2 'σ' (no unit, MPa assumed)"),
        ("note", "sorted by x"),
    )


@pytest.mark.parametrize(
    ("content", "limit"),
    [
        ("0,1\n" * 30_000, "0.1 MB"),
        ("0,1\n" * 6000, "5,000 lines"),
        ("0,1,2,3\n" * 3000, "10,000 cells"),
        ("0," * 300, "200 columns"),
        ("x" * 3000, "2,500 characters in a line"),
        ("title\n" * 200 + "0,1\n", "100 lines of text"),
        ("x,a\n0,1\n1,2\n" * 20, "10 blocks of rows"),
    ],
    ids=range(7),
)
def test_limits(content, limit):
    upload = Upload("big", content, most_bytes=100_000, most_cells=10_000)
    assert f"over the limit of {limit}" in refusal(upload)
