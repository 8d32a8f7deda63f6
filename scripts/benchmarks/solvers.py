"""How to start each solver on an MPS file, and how to read its answer."""

import math
import re
import shutil
from pathlib import Path
from typing import NamedTuple

from .programs import FACET, BenchError, Command, Run, installed, measure

PEERS = {"highs": "HiGHS", "scip": "SCIP", "clp": "Clp", "cbc": "Cbc", "glpsol": "`glpsol`"}
GAP = "1e-4"  # The default of facet and HiGHS


class Wording(NamedTuple):
    infeasible: str
    unbounded: str
    optimal: str
    objective: str


WORDING = {
    "facet": Wording(r"^Facet .*infeasible problem", r"^Facet .*unbounded problem", r"^Facet .*: optimal ", r"^Facet .*; objective (\S+)"),
    "highs": Wording(r"tatus[ :]+Infeasible", r"tatus[ :]+Unbounded", r"tatus[ :]+Optimal", r"^ *(?:Objective value|Primal bound)[ :]+(\S+)"),
    "scip": Wording(
        r"^SCIP Status.*\[infeasible\]",
        r"^SCIP Status.*\[unbounded\]",
        r"^SCIP Status.*\[(optimal solution found|gap limit reached)\]",
        r"^Primal Bound +: (\S+)",
    ),
    "clp": Wording(r"^PrimalInfeasible", r"^DualInfeasible", r"^Optimal objective", r"^Optimal objective (\S+)"),
    "cbc": Wording(
        r"^(Result - .*|Problem is |Pre-processing says )infeasible",
        r"^(Result - .*|Problem is )unbounded",
        r"^Result - Optimal|^Optimal objective",
        r"^(?:Objective value:|Optimal objective) +(\S+)",
    ),
    "glpsol": Wording(r"HAS NO (PRIMAL |INTEGER )?FEASIBLE", r"HAS UNBOUNDED|HAS NO DUAL FEASIBLE", r"OPTIMAL .*FOUND", r"(?:obj|mip) = +([-\d]\S+)"),
}


class Answer(NamedTuple):
    run: Run
    outcome: str | None
    objective: float | None

    def __str__(self) -> str:
        return f"{self.objective:.10g}" if self.objective is not None else self.outcome or "no answer"

    def agrees_with(self, other: "Answer", is_integer: bool) -> bool:
        if self.objective is None or other.objective is None:
            return self.outcome == other.outcome
        tolerance = 2 * float(GAP) if is_integer else 1e-6
        return math.isclose(self.objective, other.objective, rel_tol=tolerance, abs_tol=tolerance)

    @property
    def is_complete(self) -> bool:
        """glpsol prints no objective when its presolve finishes the problem."""
        return self.outcome is not None and (self.outcome != "optimal" or self.objective is not None)


def read_answer(program: str, run: Run) -> Answer:
    wording = WORDING[program]
    outcomes = {"infeasible": wording.infeasible, "unbounded": wording.unbounded, "optimal": wording.optimal}
    outcome = next((name for name, pattern in outcomes.items() if re.search(pattern, run.output, re.MULTILINE)), None)
    if run.timed_out or run.status < 0:
        outcome = None
    values = re.findall(wording.objective, run.output, re.MULTILINE)
    return Answer(run, outcome, float(values[-1]) if values and outcome == "optimal" else None)


class Solver(NamedTuple):
    program: str
    directives: str = ""

    @property
    def title(self) -> str:
        return PEERS.get(self.program) or f"`{f'facet {self.directives}'.strip()}`"

    def solve(self, file: Path, limit: float) -> Answer:
        return read_answer(self.program, measure(self._command(file), limit))

    def _command(self, file: Path) -> Command:
        match self.program:
            case "facet":
                return [FACET, file, *self.directives.split()]
            case "highs":
                return ["highs", file]
            case "scip":
                return ["scip", "-c", f"set limits gap {GAP}", "-c", f'read "{file}"', "-c", "optimize", "-c", "quit"]
            case "clp":
                return ["clp", file, "-either"]
            case "cbc":
                return ["cbc", file, "ratio", GAP, "solve"]
            case _:
                # glpsol must be told the format, and only the fixed one allows spaces in names.
                is_fixed = measure(["glpsol", "--check", "--mps", file]).status == 0
                return ["glpsol", "--mps" if is_fixed else "--freemps", file, "--mipgap", GAP]


def choose_peers(names: str | None, is_integer: bool, usual: tuple[str, ...] = ()) -> list[Solver]:
    if names is None:
        return [Solver(name) for name in usual or ("highs", "cbc" if is_integer else "clp") if installed(name)]
    chosen = [] if names == "none" else list(dict.fromkeys(names.split(",")))
    for name in chosen:
        if name not in PEERS:
            raise BenchError(f"--peers: '{name}' is not one of {', '.join(PEERS)}")
        if not shutil.which(name):
            raise BenchError(f"--peers: {name} is not on PATH")
        if name == "clp" and is_integer:
            raise BenchError("--peers: clp ignores integer variables; use cbc")
    return [Solver(name) for name in chosen]
