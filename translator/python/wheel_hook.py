"""Puts the executables into the wheel. AMPLTOOLCHAIN_PROGRAMS may name a folder that `scripts/build --any-cpu` has filled already."""

import os
import subprocess
import sysconfig
from pathlib import Path
from shutil import which
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface


class ProgramsHook(BuildHookInterface[Any]):
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        folder = Path(os.environ.get("AMPLTOOLCHAIN_PROGRAMS") or self._build())
        # `cplex` is left out, lest it hide IBM's. `ampl` finds `facet` under that name too.
        files = [folder / "ampl", *folder.glob("facet*"), *folder.glob("libe_sqlite3.*")]
        build_data["shared_scripts"] = {str(file.absolute()): file.name for file in files}
        build_data["pure_python"] = False
        build_data["tag"] = "py3-none-" + sysconfig.get_platform().replace("-", "_").replace(".", "_")

    def _build(self) -> Path:
        if not which("dotnet") or not (which("clang") or which("gcc")):
            raise RuntimeError("Building ampltoolchain from source takes the .NET 10 SDK, and clang or gcc. A wheel from scripts/package needs neither.")
        folder = Path(self.root, "artifacts", "any-cpu")
        subprocess.run([Path(self.root, "scripts", "build"), "--any-cpu"], env={**os.environ, "DIST": str(folder)}, check=True)
        return folder
