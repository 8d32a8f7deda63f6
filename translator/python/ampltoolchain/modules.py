"""The part of `amplpy.modules` that looks for solvers. Nothing is installed from here."""

from ._environment import Environment, locate

_SOLVERS = ("facet", "cplex", "highs", "cbc", "scip", "gcg", "ipopt", "bonmin", "couenne", "gurobi", "xpress", "copt", "mosek", "knitro", "baron")


def installed() -> list[str]:
    """The well-known solvers that are on this machine."""
    return [name for name in _SOLVERS if locate(name, Environment())]


def find(filename: str) -> str:
    """The path of a program, such as `facet` for Pyomo."""
    if (path := locate(filename, Environment())) is None:
        raise FileNotFoundError(f"{filename} is neither beside this package nor on PATH.")
    return path


def load(*names: str | list[str]) -> None:
    """Raises FileNotFoundError if a solver is missing. Those that are there need no loading."""
    for name in names:
        for solver in [name] if isinstance(name, str) else name:
            find(solver)
