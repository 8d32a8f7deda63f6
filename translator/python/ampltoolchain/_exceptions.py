"""What `ampl` reports, as exceptions."""

from collections.abc import Mapping
from typing import Any

from ._aliases import CamelCase


class AMPLException(RuntimeError, CamelCase):
    """An error or a warning from `ampl`, with its place. `others` holds any further errors of the same call."""

    def __init__(self, source_name: str, line_number: int, offset: int, message: str) -> None:
        super().__init__(source_name, line_number, offset, message)
        self.source_name = source_name
        self.line_number = line_number
        self.offset = offset
        self.message = message
        self.others: list[AMPLException] = []
        self._report = f"{source_name}, line {line_number} (offset {offset}):\n\t{message}" if source_name else message

    def get_source_name(self) -> str:
        """The file, `<eval>` for text, or an empty string if there is no place."""
        return self.source_name

    def get_line_number(self) -> int:
        return self.line_number

    def get_offset(self) -> int:
        return self.offset

    def get_message(self) -> str:
        return self.message

    def __str__(self) -> str:
        return "\n".join([self._report, *map(str, self.others)])


class PresolveException(RuntimeError):
    """`write` had nothing to write, since presolve solved the problem."""


class InfeasibilityException(RuntimeError):
    """`write` had nothing to write, since presolve found the problem infeasible."""


# Programs written for amplpy expect the built-in exceptions in these cases.
class IncompleteStatement(AMPLException, ValueError):
    pass


class NotFound(AMPLException, KeyError):
    pass


class Misfit(AMPLException, ValueError, TypeError):
    pass


_BY_CAUSE: dict[str, type[AMPLException]] = {"incomplete": IncompleteStatement, "unknown": NotFound, "shape": Misfit}


def from_message(fields: Mapping[str, Any], usual: type[AMPLException] = AMPLException) -> AMPLException:
    text = fields["text"].rstrip("\n")
    kind = _BY_CAUSE.get(fields.get("cause", ""), usual)
    exception = kind(fields.get("file", ""), fields.get("line", 0), fields.get("offset", 0), fields.get("message", text))
    exception._report = text
    return exception
