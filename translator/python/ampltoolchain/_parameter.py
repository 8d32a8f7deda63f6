"""A `param`."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from ._entity import Entity


class Parameter(Entity):
    """Its instances are plain numbers and strings."""

    _KIND = "param"

    def value(self) -> Any:
        return self._read(None)

    def get(self, *index: Any) -> Any:
        """The value with these subscripts."""
        return self._instance(index).value()

    def set(self, *args: Any) -> None:
        """Takes the value of a scalar, or an index and a value."""
        if not args:
            raise TypeError(f"set needs a value for {self._name}.")
        self._instance(args[:-1])._assign(self._name, args[-1])

    def is_symbolic(self) -> bool:
        return bool(self._describe()["symbolic"])

    def has_default(self) -> bool:
        return bool(self._describe()["default"])

    def __setitem__(self, index: Any, value: Any) -> None:
        self.set(index, value)

    def __iter__(self) -> Iterator[Any]:
        """Pairs of an index and its value, for the members that have one."""
        return iter([(None, self.value())] if self.is_scalar() else self.to_dict().items())


def multidict(data: Mapping[Any, Sequence[Any]]) -> list[Any]:
    """Splits a dictionary of rows into the list of its keys, and then a dictionary for each column."""
    return [list(data), *(dict(zip(data, cells, strict=True)) for cells in zip(*data.values(), strict=True))]
