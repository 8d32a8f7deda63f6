"""The models to measure: those of testdata/bench at a size, and the user's own."""

import re
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from .programs import ROOT, ampl_command, quoted, succeed

FOLDER = ROOT / "testdata/bench"


class Instance(NamedTuple):
    name: str
    model: Path
    data: Path

    def script(self, commands: str) -> str:
        return f"model {quoted(self.model)}; data {quoted(self.data)}; {commands}"


def ours() -> list[Path]:
    return sorted(FOLDER.glob("*.mod"))


def sized(model: Path, size: int, **parameters: int) -> Instance:
    """Where MODEL.run stands beside MODEL.mod, it prints the data."""
    data = Path("instance.dat")
    generator = model.with_suffix(".run")
    if generator.exists():
        data.unlink(missing_ok=True)
        succeed(ampl_command(f"param size = {size}; param file symbolic = {quoted(data)}; include {quoted(generator)};"))
    else:
        data.write_text("data;\n" + "".join(f"param {name} := {value};\n" for name, value in {"size": size, **parameters}.items()) + "end;\n")
    return Instance(model.stem, model, data)


def instances(size: int, projects: list[list[Path]]) -> Iterator[Instance]:
    """Each one overwrites the files of the one before."""
    for model in ours():
        yield sized(model, size)
    for model, data in projects:
        declarations = Path(model.stem + ".mod")
        declarations.write_bytes(_before_solve(model.read_bytes()))
        yield Instance(model.stem, declarations, data)


def _before_solve(text: bytes) -> bytes:
    # Comments and strings are matched so that a `solve;` inside one is passed over.
    tokens = re.finditer(rb"""#[^\n]*|/\*.*?\*/|'[^']*'|"[^"]*"|(?P<solve>\bsolve\s*;)""", text, re.DOTALL)
    return next((text[: token.start()] for token in tokens if token["solve"]), text)
