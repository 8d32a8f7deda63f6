"""Where output, warnings and errors go."""

import logging
from enum import IntEnum

from ._exceptions import AMPLException

logger = logging.getLogger("ampltoolchain")


class Kind(IntEnum):
    """The command that wrote a piece of output."""

    MISC = 0
    DISPLAY = 1
    PRINT = 2
    PRINTF = 3
    SOLVE = 4
    SOLUTION = 5
    SHOW = 6
    EXPAND = 7
    XREF = 8
    OPTION = 9
    SHELL_OUTPUT = 10
    CD = 11
    PROBLEM = 12
    OBJECTIVE = 13
    ENVIRON = 14
    FIX = 15
    UNFIX = 16
    DROP = 17
    RESTORE = 18
    WRITE = 19
    READ_TABLE = 20
    WRITE_TABLE = 21
    # Programs test for these, though no output here has them.
    PROMPT = 22
    WAITING = 23
    BREAK = 24
    EXIT = 25
    LOAD = 26
    SHELL_MESSAGE = 27


_KINDS = {kind.name.lower().replace("_", " "): kind for kind in Kind}
_KINDS.update({"_display": Kind.DISPLAY, "csvdisplay": Kind.DISPLAY, "solexpand": Kind.EXPAND, "shell": Kind.SHELL_OUTPUT})


def kind_of(command: str) -> Kind:
    return _KINDS.get(command, Kind.MISC)


class OutputHandler:
    """Takes output as it appears. This one prints it."""

    def output(self, kind: Kind, msg: str) -> None:
        print(msg, end="", flush=True)


class ErrorHandler:
    """Takes the errors and warnings of statements. This one raises errors and prints warnings."""

    def error(self, exception: AMPLException) -> None:
        logger.debug("%s", exception)
        raise exception

    def warning(self, exception: AMPLException) -> None:
        print(exception, flush=True)
