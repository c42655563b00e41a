"""The errors that percell raises, and the exit code of each."""

from collections.abc import Iterable
from difflib import get_close_matches
from enum import IntEnum


class ExitCode(IntEnum):
    OK = 0
    FAILED = 1
    USAGE = 2
    SET_ASIDE = 3
    TESTS_FAILED = 4
    BUSY = 5


class PercellError(Exception):
    """A job could not be done. The message says why; the last good results are intact."""

    exit_code = ExitCode.FAILED


class BusyError(PercellError):
    """Another process held the warehouse file for longer than the wait."""

    exit_code = ExitCode.BUSY


def nearest(name: str, known: Iterable[str]) -> str:
    """The end of a sentence about an unknown name: the nearest known one, or some of them."""
    names = sorted(known)
    if close := get_close_matches(name, names, n=1):
        return f"did you mean '{close[0]}'?"
    return f"known are: {', '.join(names[:30]) or 'none'}{', ...' * (len(names) > 30)}"
