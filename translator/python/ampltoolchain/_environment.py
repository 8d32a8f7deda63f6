"""Which `ampl` is started, and with which variables."""

import os
import shutil
import sysconfig
from collections.abc import Iterator
from pathlib import Path

from ._aliases import CamelCase


class Environment(CamelCase):
    """The place of the executable, and its environment variables, which start as a copy of this process's."""

    def __init__(self, binary_directory: str | os.PathLike[str] = "", binary_name: str = "") -> None:
        self._directory = os.fspath(binary_directory)
        self._name = binary_name
        self._variables = dict(os.environ)

    def __iter__(self) -> Iterator[tuple[str, str]]:
        return iter(self._variables.items())

    def __getitem__(self, name: str) -> str | None:
        return self._variables.get(name)

    def __setitem__(self, name: str, value: str) -> None:
        self._variables[name] = value

    def __str__(self) -> str:
        return "\n".join(f"{name}={value}" for name, value in self)

    def to_string(self) -> str:
        return str(self)

    def get_bin_dir(self) -> str:
        return self._directory

    def set_bin_dir(self, binary_directory: str | os.PathLike[str]) -> None:
        self._directory = os.fspath(binary_directory)

    def get_bin_name(self) -> str:
        return self._name

    def set_bin_name(self, binary_name: str) -> None:
        self._name = binary_name


def add_to_path(path: str | os.PathLike[str], head: bool = True) -> None:
    """Adds a folder of solvers to this process's PATH, for the sessions that start later."""
    folders = os.get_exec_path()
    folders.insert(0 if head else len(folders), os.fspath(path))
    os.environ["PATH"] = os.pathsep.join(folders)


def locate(name: str, environment: Environment) -> str | None:
    """Looks in the folder that was named; or else where pip put the programs of this package, and then on PATH."""
    if folder := environment.get_bin_dir():
        return shutil.which(name, path=folder)
    return shutil.which(name, path=os.pathsep.join([*_installed_folders(), environment["PATH"] or os.defpath]))


def _installed_folders() -> list[str]:
    """`pip install --target` puts programs beside the packages; the other schemes put them in PREFIX/bin."""
    packages = Path(__file__).absolute().parents[1]
    prefixes = [packages, *packages.parents[2:3]]
    return [*(str(prefix / "bin") for prefix in prefixes), sysconfig.get_path("scripts")]
