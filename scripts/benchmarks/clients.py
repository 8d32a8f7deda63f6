"""The command that times the Python package."""

import math
import os
import sys
from importlib.util import find_spec
from pathlib import Path

from . import markdown
from .programs import ROOT, BenchError, ampl_command, duration, print_versions, quoted, succeed

STEEL = ROOT / "testdata/models/steel"
ROUNDS = 500
TRIES = 3

# Each program prints its own times, which leave out its imports and the making of the frames.
FRAMES = """
import sys, time
import numpy as np, pandas as pd
n = int(sys.argv[1])
random = np.random.default_rng(1)
supply = pd.DataFrame({"supply": random.integers(150, 250, n)}, index=[f"plant{i}" for i in range(n)])
demand = pd.DataFrame({"demand": random.integers(50, 150, n)}, index=[f"shop{i}" for i in range(n)])
cost = pd.DataFrame({"cost": random.random(n * n)}, index=pd.MultiIndex.from_product([supply.index, demand.index]))
"""

OURS = """
from ampltoolchain import AMPL
def timed(action):
    start = time.perf_counter()
    action()
    print(time.perf_counter() - start)
def build():
    global ampl
    ampl = AMPL()
    ampl.eval('''
        set I; set J; param supply {I}; param demand {J}; param cost {I, J};
        var x {I, J} >= 0;
        minimize total: sum {i in I, j in J} cost[i, j] * x[i, j];
        subject to out {i in I}: sum {j in J} x[i, j] <= supply[i];
        subject to into {j in J}: sum {i in I} x[i, j] >= demand[j];
    ''')
    ampl.set_data(supply, "I")
    ampl.set_data(demand, "J")
    ampl.set_data(cost)
    ampl.write("btransport")
timed(build)
ampl.eval("reset data cost;")
# Reading one value makes ampl lay out all that it was given.
timed(lambda: (ampl.set_data(cost), ampl.param["cost"]["plant0", "shop0"]))
timed(ampl.param["cost"].to_pandas)
ampl.solve(verbose=False)
timed(ampl.var["x"].to_pandas)
"""

PYOMO = """
import pyomo.environ as pyo
start = time.perf_counter()
m = pyo.ConcreteModel()
m.I, m.J = pyo.Set(initialize=supply.index), pyo.Set(initialize=demand.index)
s, d, c = supply["supply"].to_dict(), demand["demand"].to_dict(), cost["cost"].to_dict()
m.x = pyo.Var(m.I, m.J, domain=pyo.NonNegativeReals)
m.total = pyo.Objective(expr=pyo.quicksum(c[key] * x for key, x in m.x.items()))
m.out = pyo.Constraint(m.I, rule=lambda m, i: pyo.quicksum(m.x[i, j] for j in m.J) <= s[i])
m.into = pyo.Constraint(m.J, rule=lambda m, j: pyo.quicksum(m.x[i, j] for i in m.I) >= d[j])
m.write("transport.nl")
print(time.perf_counter() - start)
"""

LOOP = """
import sys, time
from ampltoolchain import AMPL
start = time.perf_counter()
ampl = AMPL()
ampl.read(sys.argv[1] + ".mod")
ampl.read_data(sys.argv[1] + ".dat")
ampl.option["solver_msg"] = 0
for i in range(1, int(sys.argv[2]) + 1):
    ampl.param["avail"] = 30 + i / 50
    ampl.solve()
    ampl.obj["Total_Profit"].value(), ampl.var["Make"].to_dict()
ampl.close()
print(time.perf_counter() - start)
"""


def python(size: int) -> None:
    if not find_spec("pandas"):
        raise BenchError(f"{sys.executable} has no pandas")
    os.environ.update(PYTHONPATH=str(ROOT / "translator/python"), PYTHONDONTWRITEBYTECODE="1")
    print_versions("ampl", "facet")
    markdown.heading("Task", "Time", "Beside", "Ratio")
    side = math.isqrt(size)
    build, going_in, param_back, variable_back = map(min, *(_times(FRAMES + OURS, side) for _ in range(TRIES)))
    task = f"From frames to the .nl file of a transport model with {side * side:,} variables"
    if find_spec("pyomo"):
        _row(task, build, "Pyomo", _times(FRAMES + PYOMO, side)[0])
    else:
        markdown.row(task, duration(build), "Pyomo is not installed", "")
    _row("Its costs back to pandas", param_back, "Going in", going_in)
    _row("Its solution to pandas", variable_back, "The costs going in", going_in)

    script = f"""
        model {quoted(STEEL.with_suffix(".mod"))}; data {quoted(STEEL.with_suffix(".dat"))};
        option solver_msg 0; param profits; param plan {{PROD}};
        for {{i in 1..{ROUNDS}}} {{ let avail := 30 + i / 50; solve; let profits := Total_Profit; let {{p in PROD}} plan[p] := Make[p]; }}
    """
    ours, theirs = map(min, *((_times(LOOP, STEEL, ROUNDS)[0], succeed(ampl_command(script)).seconds) for _ in range(TRIES)))
    _row(f"Change, solve and read the steel model {ROUNDS} times", ours, "As an AMPL script", theirs)


def _times(program: str, *arguments: int | Path) -> list[float]:
    return [float(line) for line in succeed([sys.executable, "-c", program, *map(str, arguments)]).output.split()]


def _row(task: str, ours: float, other: str, theirs: float) -> None:
    markdown.row(task, duration(ours), f"{other}: {duration(theirs)}", f"{ours / theirs:.3g}")
