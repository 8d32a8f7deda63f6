"""The session, as a program sees it."""

import os
from collections.abc import Callable, Mapping
from pathlib import Path
from types import TracebackType
from typing import TYPE_CHECKING, Any

from . import _cells, _explanation
from ._aliases import CamelCase
from ._dataframe import DataFrame
from ._entity import Entity
from ._environment import Environment
from ._exceptions import InfeasibilityException, Misfit, NotFound, PresolveException
from ._explanation import Explanation
from ._families import Constraint, Objective, Variable
from ._handlers import ErrorHandler, OutputHandler
from ._maps import EntityMap, Options
from ._parameter import Parameter
from ._session import Session
from ._set import Set

if TYPE_CHECKING:
    from typing import Self

FileName = str | os.PathLike[str]

# The result of a solver that ended with an error, and left none of its own.
_FAILURE = 500

_CLASSES: dict[str, type[Entity]] = {kind._KIND: kind for kind in (Set, Parameter, Variable, Constraint, Objective)}


class AMPL(CamelCase):
    """One running `ampl`, with its model, data and options. Threads may share it, and then take turns."""

    def __init__(self, environment: Environment | None = None) -> None:
        self._session = session = Session(environment or Environment())
        self.set = EntityMap(session, Set)
        self.param = EntityMap(session, Parameter)
        self.var = EntityMap(session, Variable)
        self.con = EntityMap(session, Constraint)
        self.obj = EntityMap(session, Objective)

    @property
    def option(self) -> Options:
        return Options(self._session)

    @option.setter
    def option(self, values: Mapping[str, Any]) -> None:
        for name, value in values.items():
            self.set_option(name, value)

    @property
    def solve_result(self) -> str:
        """Such as "solved", "infeasible", "unbounded" or "limit"; "?" before the first solve."""
        result = str(self._built_in("solve_result"))
        return "failure" if result == "?" and self.solve_result_num == _FAILURE else result

    @property
    def solve_result_num(self) -> int:
        code = int(self._built_in("solve_result_num"))
        return _FAILURE if code < 0 and self._built_in("solve_exitcode") > 0 else code

    def eval(self, statements: str) -> None:
        """Runs declarations, data and commands, as a file of them would run."""
        self._session.run("eval", text=statements)

    def get_output(self, statements: str) -> str:
        """As `eval`, but returns the output."""
        return self._session.output_of("eval", text=statements)

    def read(self, filename: FileName) -> None:
        self._session.run("read", file=os.fspath(filename))

    def read_data(self, filename: FileName) -> None:
        self._session.run("read", file=os.fspath(filename), data=True)

    def read_table(self, table_name: str) -> None:
        self._session.run("table", name=table_name)

    def write_table(self, table_name: str) -> None:
        self._session.run("table", name=table_name, write=True)

    def solve(self, problem: str = "", solver: str = "", verbose: bool = True, return_output: bool = False, **kwargs: Any) -> str | None:
        """Solves the current problem or a named one. `solver` and each `NAME_options` set that option, for later solves too.

        Ctrl-C stops the solver, and this then returns with its best solution.
        """
        if strange := [name for name in kwargs if not name.endswith("_options")]:
            raise TypeError(f"solve takes no argument {strange[0]}. The directives of a solver go in one such as facet_options.")
        self.option = {**({"solver": solver} if solver else {}), **kwargs}
        if verbose and not return_output:
            self._session.run("solve", problem=problem or None)
            return None
        output = self._session.output_of("solve", problem=problem or None)
        return output if return_output else None

    def interrupt(self) -> None:
        """From another thread or a handler: does what Ctrl-C does to the running request."""
        self._session.process.interrupt()

    def explain(self) -> Explanation:
        """The constraints and bounds in conflict, or the direction of unboundedness, after such a solve."""
        return _explanation.from_reply(self._session.ask("explain"))

    def write(self, filename: FileName, auxfiles: str = "") -> None:
        """The command `write`: the name starts with b, g or m for the format."""
        if auxfiles:
            self.set_option("auxfiles", auxfiles)
        verdict = self._session.run("write", file=os.fspath(filename)).fields.get("presolve")
        if verdict == "infeasible":
            raise InfeasibilityException("Presolve found the problem infeasible.")
        if verdict == "solved":
            raise PresolveException("Presolve left nothing of the problem.")

    def display(self, *ampl_expressions: str | Entity) -> None:
        self._session.run("display", items=_items(ampl_expressions))

    def show(self) -> str:
        return self._session.output_of("show")

    def expand(self) -> str:
        return self._session.output_of("expand")

    def get_value(self, scalar_expression: str) -> Any:
        """The number or string that an expression has."""
        return self._session.ask("value", error=Misfit, text=scalar_expression).columns[0].cells()[0]

    def get_data(self, *statements: str | Entity) -> DataFrame:
        """What `display` would show of some expressions with the same subscripts, as one table."""
        return DataFrame._of_reply(self._session.ask("query", items=_items(statements)))

    def set_data(self, data: Any, set_name: str | None = None) -> None:
        """Gives each column of a frame or a named series to the entity of its name, and the keys to the set if one is named.

        The keys are the index; or if that only numbers the rows, the leading columns that name no param, variable or constraint.
        """
        if isinstance(data, DataFrame):
            columns, keys = data._columns(), data._get_num_indices()
        elif _cells.is_from(data, "pandas", "Series", "DataFrame"):
            from . import _arrays

            table = DataFrame.from_pandas(data)
            columns, keys = table._columns(), table._get_num_indices()
            if data.ndim == 2 and not _arrays.has_keys(data) and (leading := self._leading_keys(table._get_headers()[keys:], set_name)):
                columns, keys = columns[keys:], leading
        else:
            raise TypeError(f"set_data takes a DataFrame, or a frame or series of pandas, not a {type(data).__name__}.")
        self._session.ask("put", columns, keys=keys, set=set_name or None)

    def get_solution(self, flat: bool = True, zeros: bool = False) -> dict[str, Any]:
        """The values of all variables, by their full names or in a dictionary for each."""
        return self._collect(Variable._KIND, "val", flat, lambda value: zeros or value != 0)

    def get_iis(self, flat: bool = True) -> tuple[dict[str, Any], dict[str, Any]]:
        """The variables and the constraints that the solver marked with the suffix `iis`."""
        variables, constraints = (self._collect(kind._KIND, "iis", flat, lambda value: value != "non") for kind in (Variable, Constraint))
        return variables, constraints

    def snapshot(self, filename: FileName = "", model: bool = True, data: bool = True, options: bool = True) -> str | None:
        """A script that brings a new session to the state of this one. It is returned unless a file is named."""
        parts = [part for part, wanted in {"options": options, "model": model, "data": data, "solution": data}.items() if wanted]
        text = str(self._session.ask("snapshot", parts=parts).fields["text"]) if parts else ""
        if not filename:
            return text
        Path(self.cd(), filename).write_text(text, encoding="utf-8")
        return None

    def export_model(self, filename: FileName = "") -> str | None:
        return self.snapshot(filename, data=False, options=False)

    def export_data(self, filename: FileName = "") -> str | None:
        return self.snapshot(filename, model=False, options=False)

    def cd(self, path: FileName | None = None) -> str:
        """Changes the folder of `ampl`, though not that of this process, and returns it."""
        return str(self._session.ask("cd", folder=None if path is None else os.fspath(path)).fields["folder"])

    def reset(self) -> None:
        """Forgets the model and its data. The options stay."""
        self._session.run("reset")

    def reset_options(self) -> None:
        self._session.run("reset", part="options")

    def close(self) -> None:
        """Ends `ampl`, and its solver if one runs."""
        self._session.process.close()

    def is_running(self) -> bool:
        return self._session.process.is_running

    def get_option(self, name: str) -> Any:
        return self.option[name]

    def set_option(self, name: str, value: Any) -> None:
        """A dictionary becomes a solver's directives."""
        self.option[name] = value

    def get_entity(self, name: str) -> Entity:
        if (kind := self._session.describe(name)["kind"]) not in _CLASSES:
            raise NotFound("", 0, 0, f"{name} is declared as {kind}, which has no class here.")
        return _CLASSES[kind](self._session, name)

    def get_set(self, name: str) -> Set:
        return self.set[name]

    def get_parameter(self, name: str) -> Parameter:
        return self.param[name]

    def get_variable(self, name: str) -> Variable:
        return self.var[name]

    def get_constraint(self, name: str) -> Constraint:
        return self.con[name]

    def get_objective(self, name: str) -> Objective:
        return self.obj[name]

    def get_sets(self) -> EntityMap[Set]:
        return self.set

    def get_parameters(self) -> EntityMap[Parameter]:
        return self.param

    def get_variables(self) -> EntityMap[Variable]:
        return self.var

    def get_constraints(self) -> EntityMap[Constraint]:
        return self.con

    def get_objectives(self) -> EntityMap[Objective]:
        return self.obj

    def get_current_objective(self) -> Objective | None:
        """None if the problem has no objective, or several."""
        fields, columns = self._session.ask("objective")
        return Objective(self._session, fields["name"], tuple(column.cells()[0] for column in columns)) if "name" in fields else None

    def get_output_handler(self) -> OutputHandler:
        return self._session.output_handler

    def set_output_handler(self, output_handler: OutputHandler) -> None:
        self._session.output_handler = output_handler

    def get_error_handler(self) -> ErrorHandler:
        return self._session.error_handler

    def set_error_handler(self, error_handler: ErrorHandler) -> None:
        self._session.error_handler = error_handler

    def to_string(self) -> str:
        return self._session.version

    def __str__(self) -> str:
        return self.to_string()

    def __enter__(self) -> "Self":
        return self

    def __exit__(self, kind: type[BaseException] | None, error: BaseException | None, traceback: TracebackType | None) -> None:
        self.close()

    def _built_in(self, name: str) -> Any:
        return Parameter(self._session, name).value()

    def _leading_keys(self, headers: tuple[str, ...], set_name: str | None) -> int:
        names = self._session.names(Parameter._KIND, Variable._KIND, Constraint._KIND)
        return next((place for place, header in enumerate(headers) if header.partition(".")[0] in names), len(headers) if set_name else 0)

    def _collect(self, kind: str, suffix: str, flat: bool, is_wanted: Callable[[Any], bool]) -> dict[str, Any]:
        found: dict[str, Any] = {}
        for name in self._session.names(kind):
            table = DataFrame._of_reply(self._session.ask("get", name=name, suffixes=[suffix], names=flat))
            keys = table._get_num_indices()
            for row in (row for row in table if is_wanted(row[keys])):
                if flat or keys == 0:
                    found[row[-1] if flat else name] = row[keys]
                else:
                    found.setdefault(name, {})[row[0] if keys == 1 else row[:keys]] = row[keys]
        return found


def _items(expressions: tuple[str | Entity, ...]) -> list[str]:
    return [item.name() if isinstance(item, Entity) else str(item) for item in expressions]
