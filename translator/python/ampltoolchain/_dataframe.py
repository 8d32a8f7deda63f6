"""The table in which data comes out of `ampl`, and may go in."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import TYPE_CHECKING, Any

from . import _cells, _rendering
from ._aliases import CamelCase
from ._wire import Cell, Message, WireColumn

if TYPE_CHECKING:
    import pandas as pd

Headings = str | Iterable[str | tuple[str, Iterable[Any]]]


class Row(tuple[Any, ...], CamelCase):
    """The keys and then the values of one row."""

    def to_string(self) -> str:
        return str(self)


class Column(list[Any], CamelCase):
    """A copy of the cells of one column."""

    def to_list(self) -> list[Any]:
        return list(self)

    def to_string(self) -> str:
        return str(self)


class DataFrame(CamelCase):
    """Columns of keys, and then columns of values. Each may be given as a name, or as a pair of a name and its cells."""

    def __init__(self, index: Headings | None = (), columns: Headings = ()) -> None:
        keys, values = _pairs(index or ()), _pairs(columns)
        self._key_count = len(keys)
        self._headers: list[str] = []
        # A column stays as it came from `ampl` or pandas until its cells are wanted.
        self._data: list[WireColumn | list[Any]] = []
        for header, cells in keys + values:
            self._add_column(header, cells)

    @classmethod
    def from_dict(cls, dic: Mapping[Any, Any], index_names: Sequence[str] | None = None, column_names: Sequence[str] | None = None) -> "DataFrame":
        keys = _cells.key_columns("a key", list(dic), len(index_names or "i"))
        values = _cells.key_columns("a value", list(dic.values()), len(column_names or "v"))
        return cls._of(_named(keys, index_names, "index") + _named(values, column_names, "value"), len(keys))

    @classmethod
    def from_pandas(cls, df: "pd.DataFrame | pd.Series[Any]", index_names: Sequence[str] | None = None, indexarity: int | None = None) -> "DataFrame":
        """With `indexarity`, the frame is taken as the values of one entity with so many subscripts, and may be wide."""
        from . import _arrays

        source: Any = df
        frame = source.to_frame() if source.ndim == 1 else source
        if indexarity is not None:
            *keys, value = _arrays.for_entity("value", frame, indexarity, is_symbolic=False)
            return cls._of([*_named(keys, index_names, "index"), value], len(keys))
        keys = _named(_arrays.key_columns("the index", frame.index), index_names, "index")
        return cls._of(keys + [_arrays.column(str(label), cells) for label, cells in frame.items()], len(keys))

    @classmethod
    def from_numpy(cls, data: Any) -> "DataFrame":
        import numpy as np

        from . import _arrays

        table = np.asarray(data)
        if table.ndim not in (1, 2):
            raise TypeError(f"An array of {table.ndim} dimensions is no table.")
        if table.ndim == 1:
            return cls._of([_arrays.column("value", table)], 0)
        return cls._of([_arrays.column(f"c{place}", cells) for place, cells in enumerate(table.T)], 0)

    def to_dict(self) -> dict[Any, Any]:
        """From each key to its value, or to a tuple of them."""
        if self._key_count == 0:
            raise ValueError("A table without keys cannot become a dictionary.")
        keys, values = range(self._key_count), range(self._key_count, len(self._data))
        return dict(zip(self._joined(keys), self._joined(values), strict=True)) if values else dict.fromkeys(self._joined(keys))

    def to_list(self, skip_index: bool = False) -> list[Any]:
        """The rows as tuples, or the cells if there is one column."""
        return list(self._joined(range(self._key_count if skip_index else 0, len(self._data))))

    def to_pandas(self, multi_index: bool = True) -> "pd.DataFrame":
        from . import _arrays

        columns = self._columns()
        return _arrays.to_pandas(columns[: self._key_count], columns[self._key_count :], multi_index)

    def to_string(self) -> str:
        return _rendering.as_text(self._headers, list(self))

    def __str__(self) -> str:
        return self.to_string()

    def __iter__(self) -> Iterator[Row]:
        return map(Row, zip(*map(self._cells, range(len(self._data))), strict=True))

    def _repr_html_(self) -> str:
        rows = [row for _, row in zip(range(_rendering.MOST_ROWS), self, strict=False)]
        return _rendering.as_html("", self._headers, self._key_count, rows, self._get_num_rows())

    @classmethod
    def _of(cls, columns: Sequence[WireColumn], key_count: int) -> "DataFrame":
        frame = cls()
        frame._headers, frame._data, frame._key_count = [column.name for column in columns], list(columns), key_count
        return frame

    @classmethod
    def _of_reply(cls, reply: Message) -> "DataFrame":
        return cls._of(reply.columns, reply.fields["keys"])

    def _columns(self) -> list[WireColumn]:
        return [_cells.column(header, data) if isinstance(data, list) else data for header, data in zip(self._headers, self._data, strict=True)]

    def _cells(self, place: int) -> list[Cell]:
        data = self._data[place]
        self._data[place] = cells = data if isinstance(data, list) else data.cells()
        return cells

    def _joined(self, places: range) -> Iterable[Any]:
        return self._cells(places[0]) if len(places) == 1 else zip(*map(self._cells, places), strict=True)

    def _place(self, header: str) -> int:
        if header not in self._headers:
            raise KeyError(f"The table has no column {header}, but {', '.join(self._headers)}.")
        return self._headers.index(header)

    # amplpy keeps these under an underscore, and its older programs call them without one.
    def _get_headers(self) -> tuple[str, ...]:
        return tuple(self._headers)

    def _get_num_cols(self) -> int:
        return len(self._headers)

    def _get_num_indices(self) -> int:
        return self._key_count

    def _get_num_rows(self) -> int:
        return max((len(data) if isinstance(data, list) else data.rows for data in self._data), default=0)

    def _get_column(self, header: str) -> Column:
        return Column(self._cells(self._place(header)))

    def _get_row_by_index(self, index: int) -> Row:
        return Row(self._cells(place)[index] for place in range(len(self._data)))

    def _get_row(self, key: Any) -> Row | None:
        return next((row for row in self if row[: self._key_count] == _cells.as_tuple(key)), None)

    def _add_row(self, *value: Any) -> None:
        row = _cells.as_tuple(value)
        if len(row) != len(self._headers):
            raise ValueError(f"The table has {len(self._headers)} columns, and the row {row} has {len(row)}.")
        for place, cell in enumerate(row):
            self._cells(place).append(cell)

    def _add_column(self, header: str, values: Iterable[Any] = ()) -> None:
        cells, rows = list(values), self._get_num_rows()
        self._require_length(header, cells or [None] * rows)
        self._headers.append(header)
        self._data.append([None] * rows)
        if cells:
            self._set_column(header, cells)

    def _set_column(self, header: str, values: Iterable[Any]) -> None:
        place, cells = self._place(header), list(values)
        self._require_length(header, cells)
        if self._get_num_rows() == 0:
            self._data = [[None] * len(cells) for _ in self._data]
        self._data[place] = cells

    def _set_values(self, values: Mapping[Any, Any]) -> None:
        self._data = [[] for _ in self._data]
        for key, value in values.items():
            self._add_row(key, value)

    def _require_length(self, header: str, cells: list[Any]) -> None:
        if self._get_num_rows() not in (0, len(cells)):
            raise ValueError(f"The table has {self._get_num_rows()} rows, and the column {header} has {len(cells)}.")

    get_headers, get_num_cols, get_num_indices, get_num_rows = _get_headers, _get_num_cols, _get_num_indices, _get_num_rows
    get_column, get_row_by_index, get_row = _get_column, _get_row_by_index, _get_row
    add_row, add_column, set_column, set_values = _add_row, _add_column, _set_column, _set_values


def _pairs(headings: Headings) -> list[tuple[str, Iterable[Any]]]:
    return [(heading, ()) if isinstance(heading, str) else heading for heading in ([headings] if isinstance(headings, str) else headings)]


def _named(columns: list[WireColumn], names: Sequence[str] | None, stem: str) -> list[WireColumn]:
    if names is not None and len(names) != len(columns):
        raise ValueError(f"{list(names)} are {len(names)} names for {len(columns)} columns.")
    return [column._replace(name=f"{stem}{place}" if names is None else names[place]) for place, column in enumerate(columns)]
