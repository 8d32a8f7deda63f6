"""Why the last solve was infeasible or unbounded."""

from dataclasses import dataclass
from typing import Any

from . import _rendering
from ._wire import Message


@dataclass(frozen=True)
class Finding:
    """One part of a conflict or of a ray."""

    kind: str
    """One of "constraint", "bound", "integrality" and "direction"."""
    entity: str
    index: tuple[int | float | str, ...]
    text: str
    file: str
    line: int
    """Where the entity is declared."""
    step: float | None
    """For a direction, how far the variable moves in one step."""


@dataclass(frozen=True)
class Explanation:
    """What the command `explain` prints, and its findings. Without findings, the text says why."""

    text: str
    findings: list[Finding]

    def __str__(self) -> str:
        return self.text

    def _repr_html_(self) -> str:
        return _rendering.as_code(self.text)


def from_reply(reply: Message) -> Explanation:
    columns: dict[str, list[Any]] = {column.name: column.cells() for column in reply.columns}
    subscripts = [cells for name, cells in columns.items() if name.startswith("index")]

    def finding(row: int) -> Finding:
        index = tuple(cells[row] for cells in subscripts if cells[row] is not None)
        return Finding(index=index, **{name: columns[name][row] for name in ("kind", "entity", "text", "file", "line", "step")})

    return Explanation(reply.fields["text"], [finding(row) for row in range(reply.fields["rows"])])
