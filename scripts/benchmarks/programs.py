"""Finds the programs, and times a run of one."""

import os
import re
import shutil
import signal
import subprocess
import threading
import time
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

ROOT = Path(__file__).resolve().parents[2]
DIST = ROOT / (os.environ.get("DIST") or "dist")
AMPL, FACET = DIST / "ampl", DIST / "facet"
Command = Sequence[str | Path]

VERSION_SWITCHES = {"ampl": "-v", "facet": "-v", "highs": "--version", "scip": "--version", "clp": "-quit", "cbc": "-quit", "glpsol": "--version"}
REPEAT_UNDER_SECONDS = 2


class BenchError(Exception):
    """A failure whose message says all that the user needs."""


class Run(NamedTuple):
    seconds: float
    megabytes: float
    kernel_share: float
    status: int
    timed_out: bool
    output: str

    def __str__(self) -> str:
        return f"{duration(self.seconds)}, {self.megabytes:.0f} MB"


def duration(seconds: float) -> str:
    if seconds < 0.1:
        return f"{seconds * 1000:.{1 if seconds < 0.01 else 0}f} ms"
    return f"{seconds:.{2 if seconds < 10 else 1 if seconds < 100 else 0}f} s"


def measure(command: Command, limit: float | None = None, folder: Path | None = None) -> Run:
    """A child's peak memory starts from this process's, so callers never hold a large file whole."""
    start = time.perf_counter()
    with subprocess.Popen(command, cwd=folder, stdin=subprocess.DEVNULL, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, errors="replace") as process:
        # Popen.kill may reap the child, and wait4 would then lose its usage.
        def stop() -> None:
            with suppress(ProcessLookupError):
                os.kill(process.pid, signal.SIGKILL)

        timer = threading.Timer(limit or threading.TIMEOUT_MAX, stop)
        timer.start()
        try:
            output = process.stdout.read() if process.stdout else ""
        finally:
            timer.cancel()
        _, status, usage = os.wait4(process.pid, 0)
        seconds = time.perf_counter() - start
        process.returncode = os.waitstatus_to_exitcode(status)
    kernel_share = usage.ru_stime / (usage.ru_utime + usage.ru_stime or 1)
    return Run(seconds, usage.ru_maxrss / 1024, kernel_share, process.returncode, limit is not None and seconds >= limit, output)


def succeed(command: Command, folder: Path | None = None, limit: float | None = None) -> Run:
    run = measure(command, limit, folder)
    if run.status and not run.timed_out:
        raise BenchError(f"{' '.join(map(str, command))} ended with status {run.status}:\n{run.output[-600:].rstrip()}")
    return run


def best(command: Command, folder: Path | None = None, limit: float | None = None) -> Run:
    """Noise matters most to a short run, so that gets three tries."""
    first = succeed(command, folder, limit)
    return first if first.seconds >= REPEAT_UNDER_SECONDS else min(first, *(succeed(command, folder, limit) for _ in range(2)))


def ampl_command(script: str) -> Command:
    Path("bench.run").write_text(script)
    return [AMPL, "bench.run"]


def quoted(path: Path) -> str:
    return "'" + str(path).replace("'", "''") + "'"


def installed(name: str) -> bool:
    found = shutil.which(name) is not None
    if not found:
        print(f"{name} is not on PATH, and is left out.")
    return found


def print_versions(*names: str) -> None:
    def version(name: str) -> str:
        match = re.search(r"\d+(\.\d+)+", measure([name, VERSION_SWITCHES[name]]).output)
        return f"{name} {match[0] if match else 'of unknown version'}"

    print(f"{', '.join(map(version, names))}; {os.cpu_count()} cores")
