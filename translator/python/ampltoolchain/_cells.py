"""Turns Python's own values into columns."""

import math
import sys
from array import array
from collections.abc import Iterable, Sequence
from numbers import Integral
from typing import Any

from ._wire import LARGEST_EXACT, NO_VALUE, WireColumn


def is_from(value: object, module: str, *classes: str) -> bool:
    """pandas and numpy are optional, and slow to import. A program that has one of their objects has imported them."""
    loaded = sys.modules.get(module)
    return loaded is not None and isinstance(value, tuple(getattr(loaded, name) for name in classes))


def is_collection(value: object) -> bool:
    return isinstance(value, Iterable) and not isinstance(value, str | bytes) and getattr(value, "ndim", 1) != 0


def as_tuple(index: Any) -> tuple[Any, ...]:
    """One member or subscript, with nested tuples spread out."""
    return tuple(part for item in index for part in as_tuple(item)) if isinstance(index, tuple | list) else (index,)


def column(name: str, values: Sequence[Any]) -> WireColumn:
    try:
        numbers = array("d", values)
    except TypeError:
        places: dict[Any, int] = {}
        try:
            codes = array("i", [places.setdefault(value, len(places)) for value in values])
        except TypeError:
            raise _unfit(name, next(value for value in values if type(value).__hash__ is None or is_collection(value))) from None
        return coded(name, list(places), codes)

    if numbers and not (-LARGEST_EXACT < min(numbers) and max(numbers) < LARGEST_EXACT):
        for value in values:
            _number(name, value)
    return WireColumn(name, numbers)


def coded(name: str, levels: list[Any], codes: Any) -> WireColumn:
    """A column whose codes are places among any values, or -1."""
    if all(type(level) is str for level in levels):
        return WireColumn(name, array("d"), levels, codes)

    cells = [level if isinstance(level, str) else _number(name, level) for level in levels]
    numbers = [place for place, cell in enumerate(cells) if isinstance(cell, float) and not math.isnan(cell)]
    texts = [place for place, cell in enumerate(cells) if isinstance(cell, str)]
    if len(numbers) < len(cells):
        places = array("i", [NO_VALUE]) * (len(cells) + 1)
        for new, old in enumerate(numbers + texts):
            places[old] = new
        codes = array("i", [places[code] for code in codes.tolist()])
    return WireColumn(name, array("d", [float(cells[place]) for place in numbers]), [str.__str__(levels[place]) for place in texts], codes)


def components(name: str, members: Sequence[Any]) -> list[Sequence[Any]]:
    """The members, or if they are tuples, a list for each of their components."""
    kinds = {issubclass(kind, tuple | list) for kind in set(map(type, members))}
    if True not in kinds:
        return [members]
    if False in kinds or len(set(map(len, members))) > 1:
        odd = next(member for member in members if len(as_tuple(member)) != len(as_tuple(members[0])) or type(member) is not type(members[0]))
        raise ValueError(f"The keys for {name} must all have one form, but there are {members[0]!r} and {odd!r}.")
    return [part for position in range(len(members[0])) for part in components(name, [member[position] for member in members])]


def key_columns(name: str, members: Sequence[Any], count_if_empty: int = 1) -> list[WireColumn]:
    return [column(name, part) for part in components(name, members)] if members else [column(name, [])] * count_if_empty


def one_row(name: str, cells: Iterable[Any]) -> list[WireColumn]:
    return [column(name, [cell]) for cell in cells]


def _number(name: str, value: Any) -> float:
    if value is None or type(value).__name__ == "NAType":
        return math.nan
    if not hasattr(value, "__float__") or is_collection(value) or is_from(value, "numpy", "datetime64", "timedelta64"):
        raise _unfit(name, value)
    if isinstance(value, Integral) and float(value) != int(value):
        raise ValueError(f"The data for {name} has {value}, which a number in AMPL cannot hold exactly. Pass it as a string or as a float.")
    return float(value)


def _unfit(name: str, value: Any) -> TypeError:
    return TypeError(f"The data for {name} has {value!r}, a {type(value).__name__}. AMPL takes only numbers and strings.")
