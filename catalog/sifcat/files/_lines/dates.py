"""Which cells of an xlsx file are shown as a date or a time."""

import re
import zipfile

from sifcat.files._lines.sheet import parse_xml

MOST_DAYS = 1e9
"""No date or duration is this many days, and Calamine may panic on one."""

_BUILT_IN = {str(number) for number in (*range(14, 23), 45, 46, 47)}
# Text, padding, a colour or a currency; but [h] is a duration.
_LITERAL = re.compile(r'"[^"]*"|[\\_*].|\[(?![hms]+\])[^]]*\]', re.I)


def date_styles(archive: zipfile.ZipFile) -> set[str]:
    """The styles, as a cell names them, whose format is of a date or a time."""
    dated, formats, section = set(_BUILT_IN), [], [""]

    def start(name: str, attributes: dict[str, str]) -> None:
        tag, number = name.rpartition(":")[2], attributes.get("numFmtId", "0")
        if tag in ("numFmts", "cellStyleXfs", "cellXfs", "dxfs"):
            section[0] = tag
        elif (section[0], tag) == ("numFmts", "numFmt"):
            is_date = re.search("(?i)[dmyhs]", _LITERAL.sub("", attributes.get("formatCode", "")))
            (dated.add if is_date else dated.discard)(number)
        elif (section[0], tag) == ("cellXfs", "xf"):
            formats.append(number)

    for part in archive.namelist():
        if part.lower() == "xl/styles.xml":
            parse_xml(archive, part, start)
    return {str(style) for style, number in enumerate(formats) if number in dated}
