"""Ctrl-C, threads, forks, and the death of either side."""

import os
import signal
import subprocess
import sys
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest
from ampltoolchain import AMPL, AMPLException, OutputHandler

# A market split problem: solutions come at once, and a proof takes hours.
ENDLESS = """
    param a {1..6, 1..50} = floor(Uniform(0, 100));
    var Take {1..50} binary; var Miss {1..6, {-1, 1}} >= 0;
    minimize Total: 1 + sum {i in 1..6, s in {-1, 1}} Miss[i, s];
    subject to Half {i in 1..6}: sum {j in 1..50} a[i, j] * Take[j] + Miss[i, 1] - Miss[i, -1] = floor(sum {j in 1..50} a[i, j] / 2);
    option facet_options 'mipdisplay=1 threads=1';
"""


class Once(OutputHandler):
    def __init__(self, word, action):
        self.word, self.action = word, action

    def output(self, kind, msg):
        if self.action and self.word in msg:
            action, self.action = self.action, None
            action()


def press_ctrl_c():
    os.kill(os.getpid(), signal.SIGINT)


def is_alive(process):
    try:
        return Path(f"/proc/{process}/stat").read_text().rpartition(")")[2].split()[0] != "Z"
    except OSError:
        return False


def eventually(condition):
    deadline = time.monotonic() + 60
    while not condition() and time.monotonic() < deadline:
        time.sleep(0.02)
    return condition()


@pytest.fixture(autouse=True)
def usual_ctrl_c():
    """A job in the background inherits the signal as ignored."""
    earlier = signal.signal(signal.SIGINT, signal.default_int_handler)
    yield
    signal.signal(signal.SIGINT, earlier)


def test_ctrl_c_during_a_solve_returns_the_best_solution(ampl):
    ampl.eval(ENDLESS)
    ampl.set_output_handler(Once("Best Integer", press_ctrl_c))
    ampl.solve()
    assert "interrupted" in ampl.get_value("solve_message")
    assert ampl.get_value("max {i in 1..6} abs(Half[i].slack)") < 1e-4
    assert signal.getsignal(signal.SIGINT) is signal.default_int_handler


def test_ctrl_c_during_a_script_raises_and_the_session_goes_on(ampl):
    ampl.set_output_handler(Once("1", press_ctrl_c))
    with pytest.raises(KeyboardInterrupt):
        ampl.eval("param p default 5; print 1; repeat {};")
    assert ampl.param["p"].value() == 5


def test_an_interrupt_hits_only_a_running_request(ampl):
    ampl.interrupt()
    assert ampl.get_value("sum {i in 1..1e6} 1") == 10**6
    ampl.set_output_handler(Once("1", ampl.interrupt))
    with pytest.raises(AMPLException, match="interrupted"):
        ampl.eval("print 1; repeat {};")


def test_the_death_of_ampl_raises_though_its_solver_lives_on(ampl):
    ampl.eval(ENDLESS)
    process = ampl.get_value("_pid")
    ampl.set_output_handler(Once("Best Integer", lambda: (time.sleep(0.5), os.kill(process, signal.SIGKILL))))
    for _ in range(2):
        with pytest.raises(RuntimeError, match="signal 9"):
            ampl.solve()
    assert not ampl.is_running()


@pytest.mark.skipif(sys.platform != "linux", reason="reads /proc")
def test_the_death_of_the_client_ends_ampl_its_solver_and_its_files(tmp_path):
    (tmp_path / "tmp").mkdir()
    program = f"""
import os, sys, ampltoolchain
ampl = ampltoolchain.AMPL()
ampl.eval({ENDLESS!r} + "option TMPDIR tmp;")
if os.fork() == 0:
    sys.stdin.read()
    os._exit(0)
print(ampl.get_value("_pid"), flush=True)
ampl.solve()
"""
    with subprocess.Popen([sys.executable, "-c", program], stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True) as client:
        process = int(client.stdout.readline())
        next(line for line in client.stdout if "Best Integer" in line)
        children = [int(child) for file in Path(f"/proc/{process}/task").glob("*/children") for child in file.read_text().split()]
        assert list((tmp_path / "tmp").glob("ampl*"))
        client.kill()
        assert eventually(lambda: not any(map(is_alive, [process, *children])))
    assert eventually(lambda: not list((tmp_path / "tmp").glob("ampl*")))


def test_a_forked_child_cannot_disturb_the_session():
    program = """
import os, ampltoolchain
ampl = ampltoolchain.AMPL()
if os.fork() == 0:
    try:
        ampl.eval("quit;")
    except RuntimeError as error:
        print(error)
else:
    os.wait()
    print(ampl.get_value("1 + 1"))
"""
    lines = subprocess.check_output([sys.executable, "-c", program], text=True).splitlines()
    assert ("parent process" in lines[0], lines[1]) == (True, "2")


def test_threads_take_turns_and_one_can_close(ampl):
    with ThreadPoolExecutor(4) as pool:
        assert list(pool.map(ampl.get_value, map(str, range(200)))) == list(range(200))
        ampl.set_output_handler(Once("1", lambda: pool.submit(ampl.close)))
        with pytest.raises(RuntimeError):
            ampl.eval("print 1; repeat {};")
    with pytest.raises(RuntimeError, match="closed"):
        ampl.get_value("1")


def test_quit_closes_files_and_ends_the_session(ampl):
    ampl.eval("print 'kept' > out.txt; quit;")
    assert (ampl.is_running(), Path("out.txt").read_text()) == (False, "kept\n")


def test_ampl_lives_as_long_as_an_entity_does():
    ampl = AMPL()
    ampl.eval("var x >= 4;")
    x, process = ampl.var["x"], ampl.get_value("_pid")
    del ampl
    assert x.lb0() == 4
    del x
    with pytest.raises(ProcessLookupError):
        os.kill(process, 0)
