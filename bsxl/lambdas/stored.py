"""A LAMBDA as a person types it, turned into the form that an .xlsx file stores."""

import functools
import re

from bsxl.trace.excel_rules import CALLABLE_LOCALS, FUNCTION_PREFIXES, MAX_NAME_LENGTH, is_reserved

_TOKEN = re.compile(r'"(?:[^"]|"")*"|\[(?P<optional>\w+)\]|(?<![\w.#])(?P<word>[A-Za-z_][\w.]*)')
_LOCAL = re.compile(r"_xl(?:pm|op)\.(\w+)(\()?")  # with the bracket, if it is called


@functools.cache
def stored_form(lambda_text: str) -> str:
    """Prefix the newer functions and the locals, which are the words in lower case."""

    def prefixed(token: re.Match[str]) -> str:
        word = token["word"]
        if token["optional"]:
            return "_xlop." + token["optional"]
        if word:
            return "_xlpm." + word if word.islower() else FUNCTION_PREFIXES.get(word, "") + word
        return token[0]

    return _TOKEN.sub(prefixed, lambda_text)


def is_too_long(lambda_text: str) -> bool:
    return len(stored_form(lambda_text)) > MAX_NAME_LENGTH


def check_rules(name: str, lambda_text: str) -> None:
    """Stop the build at a LAMBDA that Excel might reject."""
    stored = stored_form(lambda_text)
    if is_too_long(lambda_text):
        raise ValueError(
            f"{name} is {len(stored):,} characters as stored, and the limit is {MAX_NAME_LENGTH:,}. "
            "Move part of its formula into a @named function, or give it fewer arguments."
        )
    for local, called in sorted(set(_LOCAL.findall(stored))):
        if is_reserved(local):
            raise ValueError(f"{name} has an argument or a local called {local}, which Excel reserves.")
        if called and local not in CALLABLE_LOCALS:
            raise ValueError(f"{name} calls the local {local}. Name it one of {', '.join(CALLABLE_LOCALS)}.")
