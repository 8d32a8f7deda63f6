"""The commands that time ampl on scripts that are written here."""

import os
import platform
import sys
from pathlib import Path

from . import markdown
from .programs import FACET, ROOT, Run, ampl_command, best, duration, installed, print_versions, quoted

MODELS = ROOT / "testdata/models"


def scripts() -> None:
    has_peer = installed("glpsol")
    print_versions("ampl", "facet", *(["glpsol"] if has_peer else []))
    markdown.heading("Task", "Time and memory", "Beside")
    _solves(has_peer)
    _statements()


def declarations(size: int) -> None:
    def run(count: int, command: str) -> Run:
        members = range(count)
        with open("scalars.run", "w") as script:
            script.writelines(f"var x{i} >= 0, <= {i % 7 + 1};\n" for i in members)
            script.write("minimize cost: ")
            script.writelines(f"{' + ' if i else ''}{i % 5 + 1} * x{i}" for i in members)
            script.write(";\n")
            script.writelines(f"subject to c{i}: x{i} + 2 * x{(i + 1) % count} + x{(7 * i + 3) % count} >= 1;\n" for i in members)
            script.writelines(command.format(i=i) + "\n" for i in members)
        return _ampl("include scalars.run; write bproblem;")

    print_versions("ampl")
    markdown.heading("Task", f"N = {size:,}", f"N = {10 * size:,}", "Ratio of times", "For each added declaration")
    for name, command in {
        "Declare and write": "",
        "With a `let` for each": "let x{i} := 1;",
        "With a `fix` for each": "fix x{i} := 1;",
        "With a `drop` for each": "drop c{i};",
        "With a `let` and a `display` for each": "let x{i} := 1; display x{i}, x{i}.lb, c{i}.slack > out;",
    }.items():
        small, large = run(size, command), run(10 * size, command)
        kilobytes = (large.megabytes - small.megabytes) * 1024 / (2 * 9 * size)
        markdown.row(name, str(small), str(large), f"{large.seconds / small.seconds:.1f}", f"{kilobytes:.1f} KB")


def _ampl(script: str) -> Run:
    return best(ampl_command(script))


def _solves(has_peer: bool) -> None:
    Path("one.mps").write_text("NAME one\nROWS\n N cost\nCOLUMNS\n x cost 1\nENDATA\n")
    markdown.row("Start `facet`, on one variable", duration(best([FACET, "one.mps"]).seconds), "")

    steel = f"model {quoted(MODELS / 'steel.mod')}; data {quoted(MODELS / 'steel.dat')};"
    markdown.row("Solve the steel model", duration(_ampl(f"{steel} solve; display Make;").seconds), "")
    ours = _ampl(f"{steel} option solver_msg 0; for {{i in 1..500}} {{ let avail := 30 + i / 50; solve; }}")
    loop = 'for i in $(seq 500); do glpsol -m "$0/steel.mod" -d "$0/steel.dat" || exit; done'
    beside = f"500 runs of `glpsol`: {duration(best(['sh', '-c', loop, MODELS]).seconds)}" if has_peer else ""
    markdown.row("Change it and solve it 500 times", duration(ours.seconds), beside)

    large, small = (duration(_named_solve_seconds(columns)) for columns in (10**6, 10))
    markdown.row("Solve a small named problem again, in a model of a million columns", large, f"In a model of ten: {small}")


def _named_solve_seconds(columns: int) -> float:
    """The difference of two runs leaves out the first solve, which generates the model."""
    repeats = 50
    model = f"""
        param cap; var Rest {{1..{columns}}} >= 0; var x >= 0; var y >= 0;
        maximize Gain: 2 * x + 3 * y;
        subject to First: x + 2 * y <= cap;
        subject to Second: 2 * x + y <= cap;
        problem Small: x, y, Gain, First, Second;
        option solver_msg 0;
    """
    once, often = (_ampl(f"{model} for {{i in 0..{count}}} {{ let cap := 10 + i; solve Small; }}") for count in (0, repeats))
    return (often.seconds - once.seconds) / repeats


def _statements() -> None:
    python = best([sys.executable, "-c", "s = 0\nfor i in range(1, 10**7 + 1): s = s + i"])
    ours = _ampl("param s default 0; for {i in 1..1e7} let s := s + i;")
    markdown.row("Ten million `let` statements", str(ours), f"The same loop in Python {platform.python_version()}: {duration(python.seconds)}")

    with open("big.dat", "w") as data:
        data.write("param: S: p := ")
        data.writelines(f"shop{i // 20} item{i * 7 % 50021} {i % 9973 / 100}\n" for i in range(10**6))
        data.write(";")
    million = "param p {i in 1..1e6} = i / 7;"
    for name, script in {
        f"Read {os.path.getsize('big.dat') / 1e6:.0f} MB of data": "set S dimen 2; param p {S}; data big.dat; print card(S);",
        "Filter 10^10 pairs by a set of 300,000": (
            "set A = 1..1e5; set S = setof {i in A, d in 1..3} (i, 1 + i * d mod 1e5); print card {i in A, j in A: (i,j) in S};"
        ),
        "A million `let S := S union {x}`": "set S default {}; for {i in 1..1e6} let S := S union {3 * i};",
        "`display` a million values": f"{million} display p > out;",
        "`printf` a million values": f"{million} printf {{i in 1..1e6}} '%d %g\\n', i, p[i] > out;",
        "Write a million values to CSV": f"{million} table T OUT 'out.csv': [i], p; write table T;",
        "Write a sum of a million terms `(sin(t[i])*sin(t[j])*sin(t[i]-t[j]))^2`": (
            "var t {1..1000}; minimize Energy: sum {i in 1..1000, j in 1..1000} (sin(t[i])*sin(t[j])*sin(t[i]-t[j]))^2; write bproblem;"
        ),
    }.items():
        markdown.row(name, str(_ampl(script)), "")
