"""The maps `set`, `param`, `var`, `con`, `obj` and `option`."""

import os
from collections.abc import Iterator, Mapping
from contextlib import suppress
from numbers import Integral, Real
from typing import Any, Generic, TypeVar

from . import _cells
from ._entity import Entity
from ._exceptions import NotFound
from ._session import Session

_Entity = TypeVar("_Entity", bound=Entity)

# amplpy keeps this option in the client too.
_RAISES_WARNINGS = "_throw_on_warnings"


class EntityMap(Generic[_Entity]):
    """The entities of one kind, by name. Iterating gives pairs of a name and its entity."""

    def __init__(self, session: Session, kind: type[_Entity]) -> None:
        self._session = session
        self._kind = kind

    def __getitem__(self, name: str) -> _Entity:
        if (kind := self._session.describe(name)["kind"]) != self._kind._KIND:
            raise NotFound("", 0, 0, f"{name} is declared as {kind}, not as {self._kind._KIND}.")
        return self._kind(self._session, name)

    def __setitem__(self, name: str, values: Any) -> None:
        self[name].set_values(values)

    def __contains__(self, name: object) -> bool:
        return name in self._session.names(self._kind._KIND)

    def __iter__(self) -> Iterator[tuple[str, _Entity]]:
        return ((name, self._kind(self._session, name)) for name in self._session.names(self._kind._KIND))

    def __len__(self) -> int:
        return len(self._session.names(self._kind._KIND))

    def size(self) -> int:
        return len(self)


class Options:
    """An option that reads as a number is returned as one, and one that is not set as None."""

    def __init__(self, session: Session) -> None:
        self._session = session

    def __getitem__(self, name: str) -> Any:
        if name == _RAISES_WARNINGS:
            return self._session.raises_warnings
        text = self._session.ask("option", name=name).fields.get("value")
        # Python would also read words such as "nan", and "1_0".
        if text and text[-1] in "0123456789." and "_" not in text:
            for number in int, float:
                with suppress(ValueError):
                    return number(text)
        return text

    def __setitem__(self, name: str, value: Any) -> None:
        if name == _RAISES_WARNINGS:
            self._session.raises_warnings = bool(value)
        elif isinstance(value, Mapping):
            self[name] = " ".join(_directive(key, item) for key, item in value.items())
        else:
            self._session.ask("option", name=name, value=_text(name, value))


def _directive(name: str, value: Any) -> str:
    text = _text(name, value)
    return f'{name}="{text}"' if " " in text else f"{name}={text}"


def _text(name: str, value: Any) -> str:
    if isinstance(value, str | os.PathLike):
        return str(os.fspath(value))
    if isinstance(value, Integral) or _cells.is_from(value, "numpy", "bool_"):
        return str(int(value))
    if isinstance(value, Real):
        return repr(float(value)).removesuffix(".0").replace("inf", "Infinity")
    raise TypeError(f"The option {name} takes a string, a number or a dictionary, not {value!r}.")
