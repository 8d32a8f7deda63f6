"""Requests to `ampl`, with their output, warnings and errors handed to the right place."""

from collections.abc import Sequence
from typing import Any

from . import _exceptions, _wire
from ._environment import Environment
from ._exceptions import AMPLException
from ._handlers import ErrorHandler, OutputHandler, kind_of
from ._process import Process
from ._wire import Message, WireColumn


class Session:
    """Entities hold this rather than the AMPL object, so `ampl` lives for as long as any of them does."""

    def __init__(self, environment: Environment) -> None:
        self.process = Process(environment)
        self.output_handler = OutputHandler()
        self.error_handler = ErrorHandler()
        self.raises_warnings = False
        self._declarations = -1
        self._descriptions: dict[str, dict[str, Any]] = {}
        self.version: str = self._exchange([], None, is_statement=False).fields["version"]

    def ask(self, request: str, columns: Sequence[WireColumn] = (), *, error: type[AMPLException] = AMPLException, **fields: Any) -> Message:
        """For a request that has an answer to give or data to store. Its error is always raised."""
        return self._exchange(_wire.encode({"type": request, **fields}, columns), None, is_statement=False, usual=error)

    def run(self, request: str, columns: Sequence[WireColumn] = (), **fields: Any) -> Message:
        """For statements and commands. Their errors go to the error handler."""
        return self._exchange(_wire.encode({"type": request, **fields}, columns), None, is_statement=True)

    def output_of(self, request: str, columns: Sequence[WireColumn] = (), **fields: Any) -> str:
        """As `run`, but the output is returned instead of being handed on."""
        texts: list[str] = []
        self._exchange(_wire.encode({"type": request, **fields}, columns), texts, is_statement=True)
        return "".join(texts)

    def describe(self, name: str) -> dict[str, Any]:
        """What the declaration of a name says, remembered until any declaration changes."""
        if name not in self._descriptions:
            self._descriptions[name] = self.ask("describe", name=name).fields
        return self._descriptions[name]

    def names(self, *kinds: str) -> list[str]:
        return [name for name, kind in self.ask("entities").fields["entities"] if kind in kinds]

    def _exchange(self, request: list[memoryview], texts: list[str] | None, is_statement: bool, usual: type[AMPLException] = AMPLException) -> Message:
        errors: list[AMPLException] = []
        raised: list[BaseException] = []

        def take(message: Message) -> None:
            # The rest of the reply must be read before a handler's exception may leave.
            try:
                if message.fields["type"] == "error" and message.fields["cause"] != "solver":
                    errors.append(_exceptions.from_message(message.fields, usual))
                elif not raised:
                    self._hand_on(message.fields, texts)
            except BaseException as exception:  # noqa: BLE001
                raised.append(exception)

        reply, was_pressed = self.process.exchange(request, take)
        if reply.fields["declarations"] != self._declarations:
            self._declarations, self._descriptions = reply.fields["declarations"], {}

        # A solver that stopped early has answered Ctrl-C. Anything else must stop the program's loop too.
        interrupt = reply.fields.get("interrupt")
        if was_pressed and interrupt != "stopped":
            raise KeyboardInterrupt
        if raised:
            raise raised[0]
        if interrupt == "abandoned":
            raise AMPLException("", 0, 0, "The request was interrupted.")
        self._report(errors, is_statement)
        return reply

    def _hand_on(self, fields: dict[str, Any], texts: list[str] | None) -> None:
        # Programs written for amplpy expect a solver's failure in `solve_result`, and not as an exception.
        if fields["type"] in ("warning", "error"):
            warning = _exceptions.from_message(fields)
            (self.error_handler.error if self.raises_warnings else self.error_handler.warning)(warning)
        elif fields["type"] == "output" and texts is not None:
            texts.append(fields["text"])
        elif fields["type"] == "output":
            self.output_handler.output(kind_of(fields.get("command", "")), fields["text"])

    def _report(self, errors: list[AMPLException], is_statement: bool) -> None:
        for place, error in enumerate(errors):
            try:
                if not is_statement:
                    raise error
                self.error_handler.error(error)
            except AMPLException:
                error.others = errors[place + 1 :]
                raise
