"""A `set`."""

from collections.abc import Iterator, Mapping
from typing import Any

from . import _cells, _rendering
from ._dataframe import DataFrame
from ._entity import Entity
from ._wire import WireColumn


class Members(list[Any]):
    def size(self) -> int:
        return len(self)


class Set(Entity):
    """A set, or a collection of them, whose instances are sets. One that has no data yet reads as empty."""

    _KIND = "set"

    def arity(self) -> int:
        """How many components each member has."""
        return int(self._describe()["components"])

    def size(self) -> int:
        self._require_scalar()
        return int(self._session.ask("members", self._keys(), name=self._name, count=True).fields["count"])

    def members(self) -> Members:
        return Members(self.to_list())

    def contains(self, t: Any) -> bool:
        self._require_scalar()
        return bool(self._session.ask("contains", _cells.one_row(self._name, self._index + _cells.as_tuple(t)), name=self._name).fields["contains"])

    def get_values(self, suffixes: Any = None) -> DataFrame:
        """The members, in the set's own order."""
        if suffixes is not None:
            raise TypeError(f"{self._name} is a set, which has no suffixes.")
        self._require_scalar()
        return DataFrame._of_reply(self._session.ask("members", self._keys(), name=self._name))

    def set_values(self, data: Any) -> None:
        """Takes any collection of members. An indexed set takes a dictionary or a series of such collections."""
        if self._index:
            columns = self._grouped({self._index: data})
        elif self.is_scalar():
            columns = self._columns(data)
        elif isinstance(data, Mapping) or _cells.is_from(data, "pandas", "Series"):
            columns = self._grouped(data)
        else:
            raise TypeError(f"{self._name} is indexed, so it takes a dictionary from each index to the members.")
        self._session.ask("assign", columns, name=self._name)

    def __setitem__(self, index: Any, value: Any) -> None:
        self._instance(index).set_values(value)

    def __iter__(self) -> Iterator[Any]:
        """The members; or for an indexed set, pairs of an index and its set."""
        return iter(self.members() if self.is_scalar() else self.instances())

    def __contains__(self, member: Any) -> bool:
        return self.contains(member)

    def _preview(self) -> tuple[DataFrame, int]:
        if self.is_scalar():
            members = self.to_list()
            return DataFrame([(self._name, members[: _rendering.MOST_ROWS])]), len(members)
        indices = self._indices()
        shown = indices[: _rendering.MOST_ROWS]
        return DataFrame([("index", shown)], [(self._name, [self[index].to_list() for index in shown])]), len(indices)

    def _columns(self, data: Any) -> list[WireColumn]:
        if not _cells.is_collection(data):
            raise TypeError(f"{self._name} takes a collection of members, not the {type(data).__name__} {data!r}.")
        if isinstance(data, DataFrame):
            return data._columns()[: data._get_num_indices() or None]
        if _cells.is_from(data, "pandas", "Index", "Series", "DataFrame") and len(data):
            from . import _arrays

            if data.ndim == 1:
                return _arrays.key_columns(self._name, data)
            if _arrays.has_keys(data) or len(data.columns) != self.arity():
                return _arrays.key_columns(self._name, data.index)
            return [_arrays.column(self._name, cells) for _, cells in data.items()]
        return _cells.key_columns(self._name, _listed(data), self.arity())

    def _grouped(self, sets: Any) -> list[WireColumn]:
        """A row of empty cells stands for an empty set."""
        rows = []
        for index, members in sets.items():
            subscripts = _cells.as_tuple(index)
            tuples = list(zip(*(column.cells() for column in self._columns(members)), strict=True))
            if any(None in member for member in tuples):
                raise ValueError(f"A member of {self._name}{list(subscripts)} is None or NaN.")
            rows += [subscripts + member for member in tuples or [(None,) * self.arity()]]
        return _cells.key_columns(self._name, rows, self._describe()["subscripts"] + self.arity())


def _listed(data: Any) -> list[Any]:
    if _cells.is_from(data, "numpy", "ndarray"):
        return list(data) if data.dtype.kind in "mM" else list(data.tolist())
    return [] if _cells.is_from(data, "pandas", "DataFrame") else list(data)
