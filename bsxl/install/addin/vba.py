"""The VBA source: a wrapper and help for each catalogue entry, around link.bas and help.bas."""

import re
from collections.abc import Iterable, Sequence
from importlib import resources
from string import Template

from bsxl.catalogue import FAMILIES, FUNCTIONS
from bsxl.catalogue.entry import CATEGORY, Arg, Function
from bsxl.install.addin import settings
from bsxl.runtime.arguments import ERRORS
from bsxl.version import VERSION, VERSION_FUNCTION, VERSION_HELP

ON_OPEN = "Option Explicit\n\nPrivate Sub Workbook_Open()\n    BsxlRegisterHelp\nEnd Sub\n"

# The words that VBA refuses as a parameter's name, less those that nobody would choose for an argument.
_RESERVED = """abs and any array as attribute boolean byte call case circle close const currency date
debug decimal declare dim do double each else empty end enum erase event exit false fix for friend
function get global if in input int integer is len let like lock long loop me mod new next not nothing
null on open option optional or print private public put rem resume return scale seek select set sgn
shared single static stop string sub tab then to true type unlock until variant wend while with write
xor"""


def _parameter(arg: Arg) -> str:
    """One reserved word would stop every function from compiling."""
    return f"{arg.name}_" if arg.name in _RESERVED.split() else arg.name


def literal(text: str) -> str:
    """A string expression in ASCII, since VBA reads its source in the machine's own code page."""
    quoted = '"' + text.replace('"', '""') + '"'
    return re.sub(r"[^ -~]", lambda letter: f'" & ChrW({ord(letter[0])}) & "', quoted)


def _filled(file: str, **values: str) -> str:
    return Template(resources.files(__package__).joinpath(file).read_text("ascii")).substitute(values)


def _function(name: str, parameters: str, arguments: str) -> str:
    call = f'BsxlCall("{name}", {arguments})'
    return f"Public Function {name}({parameters}) As Variant\n    {name} = {call}\nEnd Function\n"


def _wrapper(function: Function) -> str:
    # An argument left out stays missing on its way through, and xlwings then gives it its default.
    parameters = (f"{'Optional ' * arg.optional}ByVal {_parameter(arg)} As Variant" for arg in function.args)
    names = ", ".join(map(_parameter, function.args))
    return _function(function.name, ", ".join(parameters), f"Array({names})")


def _functions() -> str:
    head = f"' The functions of bsxl {VERSION} (MIT licence). Generated: do not edit.\nOption Explicit\n"
    version = _function(VERSION_FUNCTION, "", "Array(), explain:=True")
    return "\n".join([head, version, *map(_wrapper, FUNCTIONS.values())])


def _link() -> str:
    cases = (f"        Case {literal(text)}: AsCell = CVErr({code})" for code, text in ERRORS.items())
    return _filled(
        "link.bas",
        application=settings.APPLICATION,
        section=settings.SECTION,
        command_key=settings.COMMAND_KEY,
        folder_key=settings.FOLDER_KEY,
        dll32=settings.DLL_FILES[32],
        dll64=settings.DLL_FILES[64],
        udfs=settings.UDF_MODULE,
        error_cases="\n".join(cases),
    )


def _describe(name: str, words: str, arguments: Iterable[str]) -> str:
    listed = ",".join(f" _\n        {literal(argument)}" for argument in arguments)
    return f"    Describe {literal(name)}, {literal(words)}, Array({listed})"


def _family_help(number: int, functions: Sequence[Function]) -> str:
    """A procedure for each family keeps every one far below VBA's limit of 64 KB."""
    lines = (_describe(f.name, f.help, (arg.description for arg in f.args)) for f in functions)
    return "\n".join([f"Private Sub DescribeFamily{number}()", *lines, "End Sub\n"])


def _help() -> str:
    families = list(enumerate(FAMILIES, 1))
    calls = [_describe(VERSION_FUNCTION, VERSION_HELP, ()), *(f"    DescribeFamily{n}" for n, _ in families)]
    procedures = (_family_help(number, family.functions) for number, family in families)
    return _filled("help.bas", category=CATEGORY, calls="\n".join(calls), procedures="\n".join(procedures))


def modules() -> dict[str, str]:
    """The standard modules. None is called BSXL, or Excel could take the LAMBDA BSXL.X for its function X."""
    return {"BsxlFunctions": _functions(), "BsxlLink": _link(), "BsxlHelp": _help()}
