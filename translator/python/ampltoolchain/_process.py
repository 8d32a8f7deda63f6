"""A running `ampl`: one exchange of frames at a time, Ctrl-C, and the end of either side."""

import io
import os
import signal
import subprocess
import threading
import weakref
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager, suppress
from types import FrameType
from typing import cast

from . import _wire
from ._environment import Environment, locate
from ._wire import Message

_SECONDS_TO_END = 10
_PRESSES_TO_KILL = 3
_INTERRUPT = _wire.encode({"type": "interrupt"})


class Process:
    def __init__(self, environment: Environment) -> None:
        name = environment.get_bin_name() or "ampl"
        program = locate(name, environment)
        if program is None:
            raise RuntimeError(f"{name} was not found {f'in {folder}' if (folder := environment.get_bin_dir()) else 'beside this package or on PATH'}.")
        try:
            self._child = subprocess.Popen([program, "--protocol=1"], bufsize=0, stdin=subprocess.PIPE, stdout=subprocess.PIPE, env=dict(environment))
        except OSError as error:
            raise RuntimeError(f"{program} cannot be started: {error.strerror}.") from None
        self._input = cast(io.FileIO, self._child.stdin)
        self._output = io.BufferedReader(cast(io.FileIO, self._child.stdout), 1 << 16)
        self._finish = weakref.finalize(self, _finish, self._child)
        self._turn = threading.Lock()
        self._sending = threading.Lock()
        self._owner: int | None = None
        self._end: str | None = None
        self._owes_interrupt = False
        self._presses = 0
        _LIVING.add(self)
        if self._output.read(len(_wire.GREETING)) != _wire.GREETING:
            self.close()
            raise RuntimeError(f"{program} does not answer as the ampl of AmplToolchain does. It {_describe(self._child.returncode)}.")

    @property
    def is_running(self) -> bool:
        return self._end is None and self._child.poll() is None

    def exchange(self, request: Sequence[memoryview], take: Callable[[Message], None]) -> tuple[Message, bool]:
        """Sends a request, and hands what comes before its reply to `take`, which must not raise. Returns the reply, and whether Ctrl-C was pressed."""
        if self._owner == threading.get_ident():
            raise RuntimeError("A handler of output or warnings cannot use its own session, which is still busy.")
        with self._turn:
            if self._end is not None:
                raise RuntimeError(self._end)
            self._owner, self._presses, self._owes_interrupt = threading.get_ident(), 0, False
            try:
                with self._passing_on_ctrl_c():
                    reply = self._converse(request, take)
                return reply, self._presses > 0
            except (EOFError, BrokenPipeError, ValueError):
                self._end = self._end or f"ampl {_describe(_wait(self._child))}, and its model is lost. Start a new session."
                self.close()
                raise (KeyboardInterrupt if self._presses else RuntimeError)(self._end) from None
            except BaseException:
                # The place in the stream is lost, as when a signal's handler has raised.
                self._end = "The session was closed, because an exception cut a request short."
                self.close()
                raise
            finally:
                self._owner = None

    def interrupt(self) -> None:
        """Safe in a signal's handler, which may run in the middle of sending a request."""
        self._owes_interrupt = True
        if self._sending.acquire(blocking=False):
            try:
                self._owes_interrupt = False
                with suppress(OSError, ValueError):
                    self._write(_INTERRUPT)
            finally:
                self._sending.release()

    def close(self) -> None:
        self._end = self._end or "The session is closed."
        self._finish()
        if self._owner in (None, threading.get_ident()):
            self._output.close()

    def leave_to_parent(self) -> None:
        """After a fork. Otherwise the copy of the pipe would keep `ampl` alive when its own client is gone."""
        self._end = "This session belongs to the parent process. Start a new one after a fork."
        self._turn, self._owner = threading.Lock(), None
        self._finish.detach()
        self._child.returncode = 0
        self._input.close()
        self._output.raw.close()

    def _converse(self, request: Sequence[memoryview], take: Callable[[Message], None]) -> Message:
        with self._sending:
            self._write(request)
        # An interrupt that came before the request had nothing to hit.
        if self._owes_interrupt or self._presses:
            self.interrupt()
        while (message := _wire.read(self._output)).fields["type"] != "reply":
            take(message)
        if message.fields.get("ended"):
            self._end = "The session was ended by a command of its script."
            self.close()
        return message

    def _write(self, pieces: Sequence[memoryview]) -> None:
        for piece in pieces:
            while piece:
                piece = piece[self._input.write(piece) :]

    @contextmanager
    def _passing_on_ctrl_c(self) -> Iterator[None]:
        """KeyboardInterrupt would strike in the middle of a frame. A handler that the program has set itself is left alone."""
        takes_over = threading.current_thread() is threading.main_thread() and signal.getsignal(signal.SIGINT) is signal.default_int_handler
        if takes_over:
            signal.signal(signal.SIGINT, self._on_ctrl_c)
        try:
            yield
        finally:
            if takes_over:
                signal.signal(signal.SIGINT, signal.default_int_handler)

    def _on_ctrl_c(self, number: int, frame: FrameType | None) -> None:
        self._presses += 1
        if self._presses >= _PRESSES_TO_KILL:
            self._child.terminate()
        else:
            self.interrupt()


_LIVING: "weakref.WeakSet[Process]" = weakref.WeakSet()


def _leave_all_to_parent() -> None:
    for process in list(_LIVING):
        process.leave_to_parent()


os.register_at_fork(after_in_child=_leave_all_to_parent)


def _finish(child: "subprocess.Popen[bytes]") -> None:
    """`ampl` takes the end of its input for the end of its client, and stops any solver."""
    if child.stdin:
        child.stdin.close()
    _wait(child)


def _wait(child: "subprocess.Popen[bytes]") -> int:
    try:
        return child.wait(_SECONDS_TO_END)
    except subprocess.TimeoutExpired:
        child.kill()
        return child.wait()


def _describe(status: int) -> str:
    if status >= 0:
        return f"ended with status {status}"
    memory = " (the system does this when memory runs out)" if -status == signal.SIGKILL else ""
    return f"was ended by signal {-status}, {signal.strsignal(-status)}{memory}"
