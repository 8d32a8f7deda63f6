"""Time ampl and facet beside their peers, and print Markdown tables. DIST names the folder of the programs, as for scripts/build."""

import argparse
import os
import sys
import tempfile
import threading
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path

from . import clients, disjunctions, scripting, solving, translating
from .programs import AMPL, DIST, FACET, BenchError
from .solvers import PEERS


def _path(text: str) -> Path:
    if not Path(text).exists():
        raise argparse.ArgumentTypeError(f"{text} does not exist")
    return Path(text).resolve()


def _size(text: str) -> int:
    if not text.isdecimal() or int(text) < 1:
        raise argparse.ArgumentTypeError(f"{text} is not a whole number above 0")
    return int(text)


def _seconds(text: str) -> float:
    with suppress(ValueError):
        if float(text) > 0:
            return min(float(text), threading.TIMEOUT_MAX)
    raise argparse.ArgumentTypeError(f"{text} is not a number above 0")


def _command_first(words: list[str]) -> list[str]:
    """Options may stand before the command too. Each has one value."""
    place = 0
    while place < len(words) and words[place].startswith("--") and words[place] != "--help":
        place += 1 if "=" in words[place] else 2
    return [*words[place : place + 1], *words[:place], *words[place + 1 :]]


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(prog="scripts/bench", description=__doc__)
    commands = parser.add_subparsers(required=True, metavar="COMMAND")

    def command(action: Callable[..., None], summary: str, size: int | None = None) -> argparse.ArgumentParser:
        added = commands.add_parser(action.__name__, help=summary, description=summary)
        added.set_defaults(action=action)
        if size:
            added.add_argument("--size", type=_size, default=size, metavar="N", help="about how many variables; by default %(default)s")
        return added

    solve = command(solving.solve, "facet and other solvers on a folder of MPS files")
    solve.add_argument("folder", type=_path, help="holds NAME.mps, NAME.mps.gz or NAME.gz")
    solve.add_argument("--list", dest="listing", type=_path, metavar="FILE", help="only the names in this file")
    lps = command(solving.lps, "facet and other solvers on the models of testdata/bench", 100_000)
    networks = command(solving.networks, "facet and other solvers on testdata/bench/networks", 1_000_000)
    planning = command(solving.planning, "facet and other solvers on routing, scheduling, rostering and unit commitment")
    planning.add_argument("--seed", type=_size, default=1, metavar="N", help="for the random data; by default %(default)s")
    for added in solve, lps, networks, planning:
        usual = "highs and scip" if added is planning else "highs, and clp or cbc"
        added.add_argument("--peers", metavar="A,B", help=f"of {', '.join(PEERS)}; or none. By default {usual}")
        added.add_argument("--seconds", type=_seconds, default=60, metavar="N", help="the limit on each run; by default %(default)s")
        added.add_argument("--directives", action="append", metavar="TEXT", help="for facet; each use makes a column, and '' is the defaults")

    jobshop = command(disjunctions.jobshop, "random job shops, written with `or` and with big-M rows")
    jobshop.add_argument("--jobs", type=_size, default=8, metavar="N", help="by default %(default)s")
    jobshop.add_argument("--machines", type=_size, default=8, metavar="N", help="by default %(default)s")
    jobshop.add_argument("--directives", default="", metavar="TEXT", help="for facet")

    translate = command(translating.translate, "ampl and glpsol --check on the models of testdata/bench", 1_000_000)
    translate.add_argument("--seconds", type=_seconds, default=60, metavar="N", help="the limit on each run of glpsol; by default %(default)s")
    for added in lps, translate:
        added.add_argument(
            "--project", dest="projects", action="append", nargs=2, type=_path, default=[], metavar=("MODEL", "DATA"), help="one more model, up to its solve"
        )
    command(translating.growth, "ampl on the models of testdata/bench, at a size and at ten times that", 1_000_000)
    mathprog = command(translating.mathprog, "ampl --mathprog and glpsol on whole MathProg models")
    mathprog.add_argument("folder", type=_path, help="where the models run, and write their results")
    mathprog.add_argument("data", help="relative to the folder")
    mathprog.add_argument("model_files", nargs="+", metavar="model", help="relative to the folder")
    command(scripting.declarations, "models of scalar declarations, at a size and at ten times that", 10_000)
    command(scripting.scripts, "solves in loops, statements, data and output, beside Python and glpsol")
    command(clients.python, "the Python package, beside Pyomo and an AMPL script; it needs pandas", 1_000_000)
    return parser


def main() -> int:
    arguments = vars(_parser().parse_args(_command_first(sys.argv[1:])))
    action = arguments.pop("action")
    # ampl looks for its solver on PATH first. The entries must also outlast the change of folder.
    os.environ["PATH"] = os.pathsep.join(map(os.path.abspath, [str(DIST), *os.get_exec_path()]))
    try:
        for program in AMPL, FACET:
            if not program.is_file():
                raise BenchError(f"{program} does not exist: run scripts/build, or set DIST")
        with tempfile.TemporaryDirectory() as scratch:
            os.chdir(scratch)
            action(**arguments)
    except (BenchError, OSError) as error:
        print(f"scripts/bench: {error}", file=sys.stderr)
        return 1
    except KeyboardInterrupt:
        return 130
    return 0
