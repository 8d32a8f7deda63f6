"""Variables, constraints and objectives. The methods that are named after a suffix read it, for a scalar or an instance."""

import math
from typing import Any

from . import _cells
from ._dataframe import DataFrame
from ._entity import Entity


class _Family(Entity):
    def astatus(self) -> str:
        return self._text("astatus")

    def sstatus(self) -> str:
        return self._text("sstatus")

    def _number(self, suffix: str) -> float:
        value = self._read(suffix)
        return math.nan if value is None else float(value)

    def _whole(self, suffix: str) -> int:
        return int(self._number(suffix))

    def _text(self, suffix: str) -> str:
        return str(self._read(suffix))


class _Droppable(_Family):
    def drop(self) -> None:
        """Leaves this instance, or all of them, out of the problem."""
        self._session.ask("drop", self._keys(), name=self._name)

    def restore(self) -> None:
        self._session.ask("restore", self._keys(), name=self._name)


class Variable(_Family):
    _KIND = "var"
    _MAIN = ("val",)

    def value(self) -> float:
        return self._number("val")

    def set_value(self, value: float) -> None:
        self._assign(self._name, value)

    def fix(self, value: float | None = None) -> None:
        """Holds this instance, or all of them, at a value or where it is now."""
        values = _cells.one_row(self._name, [] if value is None else [value])
        self._session.ask("fix", self._keys() + values, name=self._name, valued=bool(values))

    def unfix(self) -> None:
        self._session.ask("unfix", self._keys(), name=self._name)

    def __setitem__(self, index: Any, value: float) -> None:
        self._instance(index).set_value(value)

    def _shown(self) -> list[str] | None:
        return ["val", "lb0", "ub0"]

    def status(self) -> str:
        return self._text("status")

    def defeqn(self) -> int:
        return self._whole("defeqn")

    def dual(self) -> float:
        return self._number("dual")

    def init(self) -> float:
        return self._number("init")

    def init0(self) -> float:
        return self._number("init0")

    def lb(self) -> float:
        return self._number("lb")

    def ub(self) -> float:
        return self._number("ub")

    def lb0(self) -> float:
        return self._number("lb0")

    def ub0(self) -> float:
        return self._number("ub0")

    def lb1(self) -> float:
        return self._number("lb1")

    def ub1(self) -> float:
        return self._number("ub1")

    def lb2(self) -> float:
        return self._number("lb2")

    def ub2(self) -> float:
        return self._number("ub2")

    def rc(self) -> float:
        return self._number("rc")

    def lrc(self) -> float:
        return self._number("lrc")

    def urc(self) -> float:
        return self._number("urc")

    def slack(self) -> float:
        return self._number("slack")

    def lslack(self) -> float:
        return self._number("lslack")

    def uslack(self) -> float:
        return self._number("uslack")


class Constraint(_Droppable):
    _KIND = "constraint"
    _MAIN = ("dual",)

    def is_logical(self) -> bool:
        return bool(self._describe()["logical"])

    def val(self) -> float | None:
        """1 if a logical constraint holds and 0 if not; None for any other."""
        return self._number("val") if self.is_logical() else None

    def set_dual(self, dual: float) -> None:
        self._assign(self._name, dual)

    def get_values(self, suffixes: Any = None) -> DataFrame:
        """By default the dual values, or the truth values of a logical constraint."""
        return super().get_values("val" if suffixes is None and self.is_logical() else suffixes)

    def __setitem__(self, index: Any, dual: float) -> None:
        self._instance(index).set_dual(dual)

    def _shown(self) -> list[str] | None:
        description = self._describe()
        return None if description["logical"] or description["complementarity"] else ["body", "lb", "ub", "dual"]

    def status(self) -> str:
        return self._text("status")

    def defvar(self) -> int:
        return self._whole("defvar")

    def body(self) -> float:
        return self._number("body")

    def dual(self) -> float:
        return self._number("dual")

    def dinit(self) -> float:
        return self._number("dinit")

    def dinit0(self) -> float:
        return self._number("dinit0")

    def lb(self) -> float:
        return self._number("lb")

    def ub(self) -> float:
        return self._number("ub")

    def lbs(self) -> float:
        return self._number("lbs")

    def ubs(self) -> float:
        return self._number("ubs")

    def ldual(self) -> float:
        return self._number("ldual")

    def udual(self) -> float:
        return self._number("udual")

    def slack(self) -> float:
        return self._number("slack")

    def lslack(self) -> float:
        return self._number("lslack")

    def uslack(self) -> float:
        return self._number("uslack")


class Objective(_Droppable):
    _KIND = "objective"
    _MAIN = ("val",)

    def value(self) -> float:
        return self._number("val")

    def minimization(self) -> bool:
        return not self._describe()["maximize"]

    def exitcode(self) -> int:
        return self._whole("exitcode")

    def message(self) -> str:
        return self._text("message")

    def result(self) -> str:
        return self._text("result")
