"""What a workbook can hide: merged cells, failed formulas and its true size."""

import io
import zipfile

import openpyxl
import pytest

import sifcat
from files.reading import points, refusal


def archive(parts):
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED) as packed:
        for name, content in parts.items():
            packed.writestr(name, content)
    return file.getvalue()


def xlsx(rows, merged=(), edit=(b"", b"")):
    book, file = openpyxl.Workbook(), io.BytesIO()
    for row in rows:
        book.active.append(row)
    for cells in merged:
        book.active.merge_cells(cells)
    book.save(file)
    packed = zipfile.ZipFile(file)
    return archive({name: packed.read(name).replace(*edit) for name in packed.namelist()})


def ods(*rows, start=""):
    """A row is a list of cells or XML; a cell is a number, a text or XML."""

    def cell(value):
        if not isinstance(value, str):
            return f'<t:table-cell o:value-type="float" o:value="{value}"/>'
        return value if "<" in value else f"<t:table-cell><p>{value}</p></t:table-cell>"

    body = "".join(
        row if isinstance(row, str) else f"<t:table-row>{''.join(map(cell, row))}</t:table-row>"
        for row in rows
    )
    return archive({"content.xml": f'{start}<o><t:table t:name="S">{body}</t:table></o>'})


ROWS = [[0, 5, 1], [1, 5, 2]]
SPANNING = '<t:table-cell t:number-columns-spanned="2"><p>GPa</p></t:table-cell>'
REPEATED = '<t:table-row t:number-rows-repeated="{}"><t:table-cell {}/></t:table-row>'
WIDE = 't:number-columns-repeated="16000"'


@pytest.mark.parametrize(
    "book",
    [
        xlsx([["x", "S11", "S22"], ["mm", "GPa"], *ROWS], ["B2:C2"]),
        xlsx([["x", "Stress (GPa)"], [None, "S11", "S22"], *ROWS], ["A1:A2", "B1:C1"]),
        xlsx([[None, "Stress (GPa)"], ["x", "S11", "S22"], *ROWS], ["B1:C1"]),
        xlsx([["Depth and stress"], ["x", "S11", "S22 (GPa)"], *ROWS], ["A1:C1"]),
        ods(["x", "S11", "S22"], ["mm", SPANNING, "<t:covered-table-cell/>"], *ROWS),
        ods(["x", "S11", "S22 [GPa]"], *ROWS, REPEATED.format(10**6, WIDE)),
    ],
    ids=range(6),
)
def test_a_unit_reaches_its_columns(book):
    assert points(book, column=3) == [(0, 1000), (1, 2000)]


def test_a_merged_label_holds_for_its_rows():
    rows = [["run", "x", "stress"], ["A", 0, 1], [None, 1, 2], ["B", 0, 3], [None, 1, 4]]
    assert points(xlsx(rows, ["A2:A3", "A4:A5"]), where={"run": "B"}) == [(0, 3), (1, 4)]


@pytest.mark.parametrize("formula", [b"<f>A1</f><v>2</v>", b'<f t="shared" si="0"/><v>2</v>'])
def test_a_formula_with_its_value(formula):
    assert points(xlsx([[0, 1], [1, 2]], edit=(b"<v>2</v>", formula))) == [(0, 1), (1, 2)]


@pytest.mark.parametrize("row", [1, 2])
@pytest.mark.parametrize(
    "make",
    [
        lambda rows: xlsx(rows(7), edit=(b"<v>7</v>", b'<f t="shared" si="0"/>')),
        lambda rows: xlsx(rows(7), edit=(b"<v>7</v>", b"<f>A1</f><v>0</v>")),
        lambda rows: xlsx(rows(7), edit=(b't="n"><v>7</v>', b"t='e'><v>#SPILL!</v>")),
        lambda rows: ods(*rows('<t:table-cell t:formula="of:=A1"/>')),
        lambda rows: ods(*rows('<t:table-cell o:value="0"><p>Err:502</p></t:table-cell>')),
    ],
)
def test_a_failed_row_is_never_dropped(make, row):
    def rows(failed):
        sound = [[0, 1], [9, 2]]
        return [*sound[:row], [failed, failed], *sound[row:]]

    assert f"row {row + 1}:" in refusal(make(rows))


@pytest.mark.parametrize(
    ("number", "form"),
    [(-1e20, "yyyy-mm-dd"), (-1e12, "mm:ss"), (1e15, "[$-407]d. mmm"), (1e10, "[h]:mm:ss")],
)
def test_a_number_that_is_formatted_as_an_impossible_date(capfd, number, form):
    book, file = openpyxl.Workbook(), io.BytesIO()
    book.active.append([0, number])
    book.active["B1"].number_format = form
    book.save(file)
    assert "cell B1 of the sheet 'Sheet' is formatted as a date" in refusal(file.getvalue())
    assert capfd.readouterr().err == ""  # Where a panic in Rust is printed.


@pytest.mark.parametrize("form", ["General", "0.00E+00", '0 "dyn";[Red]-0', r"0\ \m"])
def test_a_large_number_in_another_format_is_no_date(form):
    book, file = openpyxl.Workbook(), io.BytesIO()
    for row in [["x [mm]", "stress [Pa]"], [0, -2e9], [1, 0]]:
        book.active.append(row)
    book.active["B2"].number_format = form
    book.save(file)
    assert sifcat.read_stress(sifcat.Upload("a.xlsx", file.getvalue())).values[0] == -2000


@pytest.mark.parametrize(
    ("book", "message"),
    [
        (xlsx(ROWS, edit=(b'r="C2"', b'r="XFD1000000"')), "reaches to cell XFD1000000"),
        (ods(REPEATED.format(10**6, f'{WIDE} o:value="1"')), "reaches to cell"),
        (ods(REPEATED.format(10**5, f'o:string-value="{"a" * 999}"')), "the text of its cells"),
        (ods(*ROWS, start='<!DOCTYPE o [<!ENTITY a "b">]>'), "is damaged"),
        (archive({"content.xml": b" " * 21_000_000}), "the unpacked workbook is over"),
        (archive({"xl/workbook.bin": b""}), "Save it as xlsx, ods or CSV"),
        (b"\xd0\xcf\x11\xe0" + "Workbook".encode("utf-16-le"), "Save it as xlsx, ods or CSV"),
        (xlsx([[0, "=A1"], [1, "=A2"]]), "row 1: a formula has no result. Open the workbook"),
        (archive({"word/document.xml": "<a/>"}), "is not a workbook"),
    ],
    ids=range(9),
)
def test_refused(book, message):
    assert message in refusal(book)
