"""Runs the programs that `dotnet build -c Release` leaves, or those in the folder that DIST names."""

import os
import shutil
from pathlib import Path

import pytest
from ampltoolchain import AMPL, _environment

ROOT = Path(__file__).resolve().parents[3]


@pytest.fixture(scope="session")
def programs(tmp_path_factory):
    if "DIST" in os.environ:
        return ROOT / os.environ["DIST"]
    folder = tmp_path_factory.mktemp("bin")
    for name, project in {"ampl": "Ampl.Cli", "facet": "Facet.Cli"}.items():
        (folder / name).symlink_to(ROOT / "artifacts/bin" / project / "release" / project)
    return folder


@pytest.fixture(autouse=True)
def workplace(programs, tmp_path, monkeypatch):
    """A folder with the example models. An ampl that pip has installed must not take the place of the one that is tested."""
    shutil.copytree(ROOT / "testdata/models", tmp_path, dirs_exist_ok=True)
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(_environment, "_installed_folders", list)
    monkeypatch.setenv("PATH", str(programs), prepend=os.pathsep)
    monkeypatch.setenv("PYTHONPATH", str(ROOT / "translator/python"))
    if dotnet := shutil.which("dotnet"):
        monkeypatch.setenv("DOTNET_ROOT", os.environ.get("DOTNET_ROOT", str(Path(dotnet).resolve().parent)))


@pytest.fixture
def ampl():
    with AMPL() as session:
        yield session


@pytest.fixture
def steel(ampl):
    ampl.read("steel.mod")
    ampl.read_data(Path("steel.dat"))
    return ampl
