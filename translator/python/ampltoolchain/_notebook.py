"""For Jupyter and IPython."""

import sys
from collections.abc import Iterable
from typing import Any

from ._ampl import AMPL


def ampl_notebook(
    modules: Iterable[str] = (),
    license_uuid: str | None = None,
    reinstall: bool = False,
    g: dict[str, Any] | None = None,
    verbose: bool = False,
    show_license: bool | None = None,
    globals_: dict[str, Any] | None = None,
) -> AMPL:
    """Starts a session and registers `%%ampl_eval`, which uses the variable `ampl`, or this session if there is none.

    Nothing is installed and no licence is needed, so only `g` and `globals_` have a use: that dictionary gets the session as `ampl`.
    A solver that a notebook names and the machine lacks gets a stand-in.
    """
    ampl = AMPL()
    namespace = g if globals_ is None else globals_
    if namespace is not None:
        namespace["ampl"] = ampl
    _register("_ampl_cells", "ampl", namespace, ampl)
    return ampl


def register_magics(store_name: str = "_ampl_cells", ampl_object: AMPL | str | None = None, globals_: dict[str, Any] | None = None) -> None:
    """`%%ampl_eval` runs a cell in a session, given itself or by its variable. `%%ampl` stores a cell in a list, and `%get_ampl` returns that."""
    if isinstance(ampl_object, AMPL):
        _register(store_name, "", globals_, ampl_object)
    else:
        _register(store_name, ampl_object or "ampl", globals_, None)


def _register(store_name: str, variable: str, namespace: dict[str, Any] | None, fallback: AMPL | None) -> None:
    shell = sys.modules["IPython"].get_ipython() if "IPython" in sys.modules else None
    if shell is None:
        return
    variables: dict[str, Any] = shell.user_ns if namespace is None else namespace

    def ampl_eval(line: str, cell: str) -> None:
        """Runs the cell as AMPL statements."""
        session = named if isinstance(named := variables.get(variable), AMPL) else fallback
        if session is None:
            raise NameError(f"%%ampl_eval needs a session: {variable} = AMPL()")
        session.eval(cell)

    def ampl(line: str, cell: str) -> None:
        """Stores the cell."""
        variables.setdefault(store_name, []).append(cell)

    def get_ampl(line: str) -> list[str]:
        """Returns the stored cells."""
        return list(variables.get(store_name, []))

    shell.register_magic_function(ampl_eval, "cell")
    shell.register_magic_function(ampl, "cell")
    shell.register_magic_function(get_ampl, "line")
