"""The commands that time facet beside other solvers."""

from collections.abc import Iterable
from pathlib import Path

from . import models, problems
from .comparison import Comparison
from .programs import BenchError, ampl_command, succeed
from .solvers import Solver, choose_peers

# For each model of testdata/bench/planning, two sizes near the limit of what a minute solves.
PLANNING_SIZES = {"routing": (25, 28), "scheduling": (20, 25), "rostering": (10, 20), "commitment": (10, 20)}


def solve(folder: Path, listing: Path | None, peers: str | None, seconds: float, directives: list[str] | None) -> None:
    files = problems.find(folder, listing)
    is_integer = {name: problems.has_integers(problems.unpack(file)) for name, file in files.items()}
    any_integer = any(is_integer.values())
    comparison = Comparison(_facets(directives), choose_peers(peers, any_integer), seconds, "Problem")
    for name, file in files.items():
        comparison.add(problems.unpack(file), is_integer[name], name)
    comparison.summarize(shift=1 if any_integer else 0.05)
    comparison.finish()


def lps(size: int, projects: list[list[Path]], peers: str | None, seconds: float, directives: list[str] | None) -> None:
    _solve_models(models.instances(size, projects), peers, seconds, directives, "Rows", "Columns")


def networks(size: int, peers: str | None, seconds: float, directives: list[str] | None) -> None:
    def instances() -> Iterable[models.Instance]:
        yield models.sized(models.FOLDER / "networks/transport.mod", size)
        for degree in 100, 10:
            yield models.sized(models.FOLDER / "networks/mincost.mod", size, degree=degree)

    _solve_models(instances(), peers, seconds, directives, "Nodes", "Arcs")


def planning(seed: int, peers: str | None, seconds: float, directives: list[str] | None) -> None:
    comparison = Comparison(_facets(directives), choose_peers(peers, is_integer=True, usual=("highs", "scip")), seconds, "Model", "Size")
    for name, sizes in PLANNING_SIZES.items():
        for size in sizes:
            instance = models.sized(models.FOLDER / f"planning/{name}.mod", size)
            succeed(ampl_command(instance.script(f"option randseed {seed}; write mproblem;")))
            comparison.add(Path("problem.mps"), True, name, str(size))
    comparison.summarize(shift=1)
    comparison.finish()


def _facets(directives: list[str] | None) -> list[Solver]:
    return [Solver("facet", text) for text in dict.fromkeys(directives or [""])]


def _solve_models(instances: Iterable[models.Instance], peers: str | None, seconds: float, directives: list[str] | None, *size_titles: str) -> None:
    comparison = Comparison(_facets(directives), choose_peers(peers, is_integer=False), seconds, "Model", *size_titles)
    file = Path("problem.mps")
    for instance in instances:
        output = succeed(ampl_command(instance.script("write mproblem; printf '\\n%d %d\\n', _sncons, _snvars;"))).output
        if problems.has_integers(file):
            raise BenchError(f"{instance.name} has integer variables: write it with `write m`, and use `scripts/bench solve`")
        comparison.add(file, False, instance.name, *(f"{int(count):,}" for count in output.split()[-2:]))
    comparison.finish()
