"""The frames of docs/protocol.md."""

import json
import math
from array import array
from collections.abc import Sequence
from typing import IO, Any, NamedTuple

GREETING = b"ampl protocol 1\n"
NO_VALUE = -1
LARGEST_EXACT = 2**53

Cell = int | float | str | None


class WireColumn(NamedTuple):
    """Plain numbers with NaN for no value; or codes, which are places among the numbers and then the texts. The arrays may be numpy's."""

    name: str
    numbers: Any
    texts: Sequence[str] = ()
    codes: Any = None

    @property
    def rows(self) -> int:
        return len(self.numbers if self.codes is None else self.codes)

    def levels(self) -> list[Cell]:
        return [*map(_whole, self.numbers.tolist()), *self.texts]

    def cells(self) -> list[Cell]:
        """Whole numbers come as integers."""
        if self.codes is None:
            return [None if math.isnan(number) else _whole(number) for number in self.numbers.tolist()]
        levels = [*self.levels(), None]
        return [levels[code] for code in self.codes.tolist()]


class Message(NamedTuple):
    fields: dict[str, Any]
    columns: list[WireColumn]


def encode(fields: dict[str, Any], columns: Sequence[WireColumn] = ()) -> list[memoryview]:
    """The pieces of a frame. Large columns are not copied."""
    arrays = []
    if columns:
        if len(lengths := {column.rows for column in columns}) > 1:
            raise ValueError(f"The columns differ in length: {', '.join(f'{column.name} has {column.rows}' for column in columns)}.")
        fields = {**fields, "rows": lengths.pop(), "columns": [_describe(column) for column in columns]}
        arrays = [memoryview(part).cast("B") for column in columns for part in (column.numbers, column.codes) if part is not None and len(part)]
    header = json.dumps(fields, ensure_ascii=False).encode()
    pieces = [memoryview(len(header).to_bytes(4, "little") + header), *arrays]
    return pieces if sum(map(len, pieces)) > 1 << 16 else [memoryview(b"".join(pieces))]


def read(stream: IO[bytes]) -> Message:
    """Raises EOFError if the stream ends first."""
    fields = json.loads(_exactly(stream, int.from_bytes(_exactly(stream, 4), "little")))
    return Message(fields, [_read_column(stream, description, fields["rows"]) for description in fields.get("columns", ())])


def _whole(number: float) -> int | float:
    return int(number) if number.is_integer() and -LARGEST_EXACT <= number <= LARGEST_EXACT else number


def _describe(column: WireColumn) -> dict[str, Any]:
    return {"name": column.name} if column.codes is None else {"name": column.name, "numbers": len(column.numbers), "texts": column.texts}


def _read_column(stream: IO[bytes], description: dict[str, Any], rows: int) -> WireColumn:
    if "texts" not in description:
        return WireColumn(description["name"], array("d", _exactly(stream, 8 * rows)))
    numbers = array("d", _exactly(stream, 8 * description["numbers"]))
    return WireColumn(description["name"], numbers, description["texts"], array("i", _exactly(stream, 4 * rows)))


def _exactly(stream: IO[bytes], count: int) -> bytes:
    data = stream.read(count)
    if len(data) < count:
        raise EOFError
    return data
