"""The words by which a column's name tells what it holds."""

import re

VALIDITY = re.compile(r"(?:vtk|is)?[ _]?valid(?:ity)?(?:[ _]?point)?(?:[ _]?(?:mask|flag))?", re.I)
"""The name of a column that is 0 or false in the rows that hold no result."""
RATE = re.compile(r"(?i)(?<![a-z])d[ac][ _/]*dn(?![a-z])|(?<![a-z])rates?(?![a-z])")
K_RANGE = re.compile(
    r"(?i)(?<![a-z])(?:d|[δ∆?]|del(?:ta)?)[ _-]?k(?![a-z])|k[ _-]?range|range of k"
)
SCALED = re.compile(
    r"(?i)(?<![a-z])(?:log|ln|lg|k-?cycles|thousands?|millions?)(?![a-z])"
    r"|\b1e[-+]?\d|\b10 ?(?:\^|\*\*)|10[⁻²³⁴-⁹]|(?<![a-z])[x×] ?10|\b1000s"
)
RATIO = re.compile(r"(?i)r|(?:r|stress|load)?[ _-]?ratio(?:,? r)?")


def words(symbols: str, parts: str) -> re.Pattern[str]:
    """A name that is one of the symbols, or has one of the parts as a word."""
    return re.compile(rf"(?i)^(?:{symbols or '(?!)'})$|(?<![a-z])(?:{parts or '(?!)'})(?![a-z])")


STRESS = words(
    r"s[xyzrt]{1,2}|s_?[123]{1,2}|seqv|sint|s[-.:]\w+|s_[0-5]|solid\.s(?:gp)?[xyz]{1,2}",
    r"stress(?:es)?|sig(?:ma)?[xyzrt]*|σ\w*|\w*spannung\w*|contraintes?|напряжени\w"
    r"|s[123]{2}|s[xyz]{1,2}",
)
LENGTH = words(
    r"[xyzr]|[xyz]g|cln\d+[xyz]|[xyz][ _-](?:axis|values?|data)",
    r"depths?|lengths|dist(?:ance)?|pos(?:ition)?|coor(?:d|dinates?)?|location|length|radius"
    r"|\w*tiefe|\w*abstand|profondeur|глубина|расстояние",
)
OTHER = words(
    r"#|n[or]?\.?|i|id|idx|row|point|pt|k|k_?[i1]|u[xyz123]|t_[kc]|unnamed: 0"
    r"|(?:node|element|point|row|step)[ _]?(?:no\.?|number|label|id|#)?|index|knoten"
    rf"|vtk\w+|points[:_]\d|{VALIDITY.pattern}|(?:u|ur|rf)[-.:]\w+",
    # Abaqus calls unsaved curves "_temp_1" and the like, whatever they hold.
    r"strains?|dehnung|[lp]?e[123]{2}|peeq|temp(?![-_]\d)|temperature?|time|displacement"
    r"|deformation|force|angle|hardness|fwhm",
)
CLOCK = words("t", "time|zeit|seconds")
UNCERTAINTY = words(r"(?:±|\+/?-).*", r"err|error|uncertainty|std|stdev|deviation|fehler")
