"""The release number, which the wheel and the LAMBDAs both carry."""

VERSION = "0.3.0"
VERSION_FUNCTION = "BSXL_VERSION"  # it has no arguments and no formula, so it is not in the catalogue
VERSION_HELP = "The release of bsxl that calculates these functions, as text."


def bsxl_version() -> str:
    """The release number, as BSXL_VERSION() gives it in a cell."""
    return VERSION
