"""What all declared things have in common."""

from collections.abc import Iterator, Mapping, Sequence
from typing import TYPE_CHECKING, Any, ClassVar

from . import _cells, _rendering
from ._aliases import CamelCase
from ._dataframe import DataFrame
from ._exceptions import AMPLException, NotFound
from ._session import Session
from ._wire import Cell, WireColumn

if TYPE_CHECKING:
    from typing import Self

    import pandas as pd


class Entity(CamelCase):
    """A declared name, or one instance of it. It holds no values, so what it returns is always current."""

    _KIND: ClassVar[str] = ""
    # The suffixes that `get_values` gives by default. None is the plain value.
    _MAIN: ClassVar[Sequence[str] | None] = None

    def __init__(self, session: Session, name: str, index: tuple[Any, ...] = ()) -> None:
        self._session = session
        self._name = name
        self._index = index

    def name(self) -> str:
        """With the subscripts, for an instance."""
        return str(self._session.ask("get", self._keys(), name=self._name, suffixes=[], names=True).columns[0].cells()[0]) if self._index else self._name

    def indexarity(self) -> int:
        """How many subscripts it takes."""
        return 0 if self._index else int(self._describe()["subscripts"])

    def is_scalar(self) -> bool:
        return self.indexarity() == 0

    def num_instances(self) -> int:
        return 1 if self._index else int(self._session.ask("count", name=self._name).fields["count"])

    def get_indexing_sets(self) -> list[str]:
        return list(self._describe()["indexing"])

    def xref(self) -> list[str]:
        """The names of the entities whose declarations mention this one."""
        return list(self._describe()["dependents"])

    def get(self, *index: Any) -> Any:
        """The instance with these subscripts. Whether it exists is tested when it is used."""
        return self._instance(index)

    def find(self, index: Any) -> Any:
        """As `get`, but None if there is no such instance."""
        try:
            self._session.ask("get", self._instance(index)._keys(), name=self._name, suffixes=[])
        except NotFound:
            return None
        return self.get(index)

    def instances(self) -> "Instances":
        """Pairs of an index and its instance. The index of a scalar is None."""
        return Instances((index, self if index is None else self._instance(index)) for index in self._indices())

    def get_values(self, suffixes: str | Sequence[str] | None = None) -> DataFrame:
        """The values, or those of some suffixes, in the order of `display`."""
        wanted = self._MAIN if suffixes is None else [suffixes] if isinstance(suffixes, str) else list(suffixes)
        return DataFrame._of_reply(self._session.ask("get", self._keys(), name=self._name, suffixes=wanted))

    def set_values(self, data: Any) -> None:
        """Takes a dictionary, a series, a frame, or a list or array in the order of the indexing. None and NaN leave a value as it is."""
        self._assign(self._name, data)

    def set_suffix(self, suffix: str, value: Any) -> None:
        """Takes one value for a scalar or an instance, and otherwise what `set_values` takes."""
        self._assign(f"{self._name}.{suffix}", value)

    def to_pandas(self, multi_index: bool = True) -> "pd.DataFrame":
        return self.get_values().to_pandas(multi_index)

    def to_dict(self) -> dict[Any, Any]:
        return self.get_values().to_dict()

    def to_list(self, skip_index: bool = False) -> list[Any]:
        return self.get_values().to_list(skip_index)

    def expand(self) -> str:
        return self._session.output_of("expand", self._keys(), name=self._name)

    def to_string(self) -> str:
        """The declaration."""
        return str(self._describe().get("declaration", self._name))

    def __str__(self) -> str:
        return self.to_string()

    def __repr__(self) -> str:
        return f"<{type(self).__name__} {self._name}{list(self._index) if self._index else ''}>"

    def __getitem__(self, index: Any) -> Any:
        return self.get(index)

    def __iter__(self) -> Iterator[Any]:
        return iter(self.instances())

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Entity) and (self._session, self._name, self._index) == (other._session, other._name, other._index)

    def __hash__(self) -> int:
        return hash((self._name, self._index))

    def _repr_html_(self) -> str:
        try:
            frame, total = self._preview()
        except AMPLException as error:
            return _rendering.as_code(f"{self}\n{error}")
        return _rendering.as_html(str(self), frame._get_headers(), frame._get_num_indices(), list(frame), total)

    def _shown(self) -> Sequence[str] | None:
        """The suffixes in Jupyter's table."""
        return self._MAIN

    def _preview(self) -> tuple[DataFrame, int]:
        reply = self._session.ask("get", self._keys(), name=self._name, suffixes=self._shown(), limit=_rendering.MOST_ROWS)
        return DataFrame._of_reply(reply), self.num_instances()

    def _describe(self) -> dict[str, Any]:
        return self._session.describe(self._name)

    def _keys(self) -> list[WireColumn]:
        return _cells.one_row(self._name, self._index)

    def _indices(self) -> list[Any]:
        return [None] if self.is_scalar() else DataFrame._of_reply(self._session.ask("get", name=self._name, suffixes=[])).to_list()

    def _instance(self, index: Any) -> "Self":
        subscripts = _cells.as_tuple(index)
        if len(subscripts) != self.indexarity():
            raise self._needs_subscripts(len(subscripts))
        return type(self)(self._session, self._name, subscripts) if subscripts else self

    def _needs_subscripts(self, given: int) -> TypeError:
        count = self.indexarity()
        return TypeError(f"{self.name()} takes {count} subscript{'' if count == 1 else 's'}, not {given}.")

    def _require_scalar(self) -> None:
        if not self.is_scalar():
            raise self._needs_subscripts(0)

    def _read(self, suffix: str | None) -> Cell:
        self._require_scalar()
        return self._session.ask("get", self._keys(), name=self._name, suffixes=suffix and [suffix]).columns[0].cells()[0]

    def _assign(self, heading: str, data: Any) -> None:
        session = self._session
        if not _cells.is_collection(data):
            self._require_scalar()
            session.ask("let", [*self._keys(), _cells.column(heading, [data])])
        elif self._index:
            raise TypeError(f"{self.name()} takes one value, not a {type(data).__name__}.")
        elif (columns := self._keyed(data)) is not None:
            session.ask("put", [*columns[:-1], columns[-1]._replace(name=heading)], keys=len(columns) - 1)
        else:
            values, shape = _flattened(heading, data)
            # As with an empty dictionary, an empty list gives nothing.
            if values.rows:
                session.ask("fill", [values], shape=shape)

    def _keyed(self, data: Any) -> list[WireColumn] | None:
        """The keys and then the values, or None if the data has no keys."""
        if isinstance(data, Mapping):
            while any(issubclass(kind, Mapping) for kind in set(map(type, data.values()))):
                data = {(key, inner): value for key, row in data.items() for inner, value in row.items()}
            return [*_cells.key_columns(self._name, list(data), self.indexarity()), _cells.column(self._name, list(data.values()))]
        if isinstance(data, DataFrame):
            if data._get_num_cols() == data._get_num_indices():
                raise ValueError(f"The table for {self._name} has no column of values.")
            return data._columns()[: data._get_num_indices() + 1]
        if _cells.is_from(data, "pandas", "Series", "DataFrame"):
            from . import _arrays

            if data.ndim == 1:
                return [*_arrays.key_columns(self._name, data.index), _arrays.column(self._name, data)]
            return _arrays.for_entity(self._name, data, self.indexarity(), self._describe()["symbolic"])
        return None


class Instances(list[tuple[Any, Any]]):
    def size(self) -> int:
        return len(self)


def _flattened(name: str, data: Any) -> tuple[WireColumn, list[int]]:
    if _cells.is_from(data, "numpy", "ndarray"):
        import numpy as np

        from . import _arrays

        return _arrays.column(name, np.asarray(data).ravel()), list(data.shape)
    if isinstance(data, set | frozenset):
        raise TypeError(f"The values for {name} need an order or keys, and a set has neither.")
    values = list(data)
    shape = [len(values)]
    while values and _cells.is_collection(values[0]):
        if len(lengths := {len(row) if _cells.is_collection(row) else -1 for row in values}) > 1:
            raise ValueError(f"The rows of the data for {name} differ in length.")
        shape.append(lengths.pop())
        values = [value for row in values for value in row]
    return _cells.column(name, values), shape
