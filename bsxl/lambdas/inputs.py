"""LAMBDAs that turn cells and ranges into clean numbers, by the rules of `bsxl.runtime.arguments`."""

from bsxl.catalogue.entry import Arg
from bsxl.trace.excel_rules import CELL_FN
from bsxl.trace.tree import BSXL, XL, Tree, let, quoted, rows_text, text

HUGE = 9e307  # near the largest number that Excel lets a formula spell
_SIZE = "ROWS(cells)*COLUMNS(cells)"
# Whether `cells` is a range, or an array even of one cell. Engines differ on the TYPE of a range.
IS_ARRAY = f"OR(TYPE(cells)=64, IFERROR({_SIZE}, 1)>1)"
TRIMMED = 'UPPER(TRIM(SUBSTITUTE(one, UNICHAR(160), " ")))'  # the text of the cell `one`, in capitals


def _each_cell(body: str) -> str:
    """`body` for `one`, each of `cells` in turn. A single cell skips MAP, which is slower."""
    return f"LET({CELL_FN}, LAMBDA(one, {body}), IF({IS_ARRAY}, MAP(cells, {CELL_FN}), {CELL_FN}(cells)))"


def _between_limits(above: str, below: str, from_text: str = "BSXL.NUMBER(one)") -> str:
    """A reader of numbers between limits. A range whose least and greatest are good needs no MAP."""
    in_range = f"AND(x{above}low, x{below}high)"
    one_by_one = _each_cell(f"LET(x, IF(ISNUMBER(one), one, {from_text}), IF({in_range}, x, #NUM!))")
    all_numbers = f"IF({IS_ARRAY}, COUNT(cells)={_SIZE}, ISNUMBER(cells))"
    all_good = f"IF({all_numbers}, AND(MIN(cells){above}low, MAX(cells){below}high), FALSE)"
    return f"LAMBDA(cells, low, high, IF({all_good}, cells+0, {one_by_one}))"


HELPERS = {
    # VALUE would take "1/2" for a date, and so would "1.2" on a German machine.
    "BSXL.NUMBER": (
        f"LAMBDA(one, IF(ISNUMBER(one), one, LET(words, {TRIMMED}, "
        'rest, REDUCE(SUBSTITUTE(SUBSTITUTE(words, "E-", ""), " %", ""), '
        '{"0","1","2","3","4","5","6","7","8","9",".",",","%","+","E"}, '
        'LAMBDA(left_over, mark, SUBSTITUTE(left_over, mark, ""))), '
        'IF(AND(words<>"", LEFT(words, 1)<>",", ISERROR(FIND("%%", words)), '
        'rest=IF(LEFT(words, 1)="-", "-", ""), '
        'OR(ISERROR(FIND(",", words)), IFERROR(FIND(".", words)>FIND(",", words)+3, FALSE))), '
        'NUMBERVALUE(words, ".", ","), #VALUE!))))',
        "A cell as a number. Text uses a decimal point. A blank is #VALUE!, and an error stays itself.",
    ),
    "BSXL.MOMENT": (
        f'LAMBDA(one, LET(words, {TRIMMED}, IF(AND(MID(words, 5, 1)="-", MID(words, 8, 1)="-"), '
        'IF(LEN(words)=10, DATEVALUE(words), IF(AND(LEN(words)=16, MID(words, 11, 1)=" ", '
        'MID(words, 14, 1)=":", MID(words, 12, 2)<"24", MID(words, 15, 2)<"60"), '
        "DATEVALUE(LEFT(words, 10))+TIMEVALUE(MID(words, 12, 5)), #VALUE!)), BSXL.NUMBER(one))))",
        "Text such as 2024-07-02 or 2024-07-02 14:30, as a date.",
    ),
    "BSXL.WITHIN": (_between_limits(">=", "<="), "Numbers from low to high; #NUM! outside."),
    "BSXL.INSIDE": (_between_limits(">", "<"), "Numbers strictly between low and high; #NUM! outside."),
    "BSXL.DATES": (_between_limits(">=", "<=", "BSXL.MOMENT(one)"), "Dates from low to high; #NUM! outside."),
    "BSXL.WORDS": (
        "LAMBDA(cells, words, codes, "
        + _each_cell(
            f'LET(word, SUBSTITUTE({TRIMMED}, " ", ""), '
            "IF(ISERROR(word), word, IFERROR(INDEX(codes, 1, XMATCH(word, words)), #VALUE!)))"
        )
        + ")",
        "The code for each word; #VALUE! for one that is not listed.",
    ),
}


def limits(arg: Arg) -> tuple[float, float]:
    return max(arg.low, -HUGE), min(arg.high, HUGE)


def read(arg: Arg, cells: Tree) -> Tree:
    """Numbers in range, and an error in the place of each that is not."""
    if arg.choices:
        words = ",".join(text(quoted(word)) for word in arg.choices)
        return BSXL.WORDS(cells, f"{{{words}}}", rows_text([arg.choices.values()]))
    reader = BSXL.DATES if arg.date else BSXL.INSIDE if arg.exclusive else BSXL.WITHIN
    numbers = reader(cells, *limits(arg))
    return let({"whole": numbers}, "IF(whole=INT(whole), whole, #NUM!)") if arg.whole else numbers


def or_left_out(arg: Arg, given: Tree) -> Tree:
    """`given`, or the number that the formula gets where the argument is left out."""
    return XL.IF(XL.ISOMITTED(arg.name), arg.left_out, given) if arg.optional else given


def or_default(arg: Arg) -> Tree:
    """An argument, or what a user would type for it where it is left out."""
    if arg.default is None:
        return arg.name
    default = quoted(arg.default) if isinstance(arg.default, str) else arg.default
    return XL.IF(XL.ISOMITTED(arg.name), default, arg.name)


def cleaned(arg: Arg) -> Tree:
    """An argument of the LAMBDA that this stands in, once read."""
    return or_left_out(arg, read(arg, arg.name))
