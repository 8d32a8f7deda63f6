"""Builds the wheel, as pip's backend (PEP 517) or as `python build_wheel.py PROGRAMS OUTPUT` with executables that are built already.

A wheel is only a zip file with a list of its contents. Writing it here lets pip install from source without a package index.
"""

import base64
import hashlib
import os
import re
import subprocess
import sys
import sysconfig
import zipfile
from collections.abc import Mapping
from pathlib import Path
from shutil import which

ROOT = Path(__file__).resolve().parents[2]
PACKAGE = ROOT / "translator/python/ampltoolchain"

METADATA = """\
Metadata-Version: 2.1
Name: ampltoolchain
Version: {version}
Summary: An open AMPL and its solver, driven from Python with the interface of amplpy.
License: MIT
Requires-Python: >=3.10
Provides-Extra: pandas
Requires-Dist: pandas; extra == "pandas"
Description-Content-Type: text/markdown

"""


def build_wheel(wheel_directory: str, config_settings: Mapping[str, object] | None = None, metadata_directory: str | None = None) -> str:
    if not which("dotnet") or not (which("clang") or which("gcc")):
        sys.exit("Building ampltoolchain from source takes the .NET 10 SDK, and clang or gcc. A wheel from scripts/package needs neither.")
    programs = ROOT / "artifacts/any-cpu"
    if subprocess.run([ROOT / "scripts/build", "--any-cpu"], env={**os.environ, "DIST": str(programs)}, check=False).returncode:
        sys.exit("The executables of ampltoolchain could not be built.")
    return write_wheel(programs, Path(wheel_directory))


def prepare_metadata_for_build_wheel(metadata_directory: str, config_settings: Mapping[str, object] | None = None) -> str:
    """Without this, pip would build the executables just to learn the version."""
    folder = Path(metadata_directory, f"ampltoolchain-{_version()}.dist-info")
    folder.mkdir()
    (folder / "METADATA").write_bytes(_metadata())
    return folder.name


def write_wheel(programs: Path, output: Path) -> str:
    stem = f"ampltoolchain-{_version()}"
    tag = "py3-none-" + re.sub(r"[-.]", "_", sysconfig.get_platform())
    # `cplex` is left out, lest it hide IBM's. `ampl` finds `facet` under that name too.
    executables = [programs / "ampl", programs / "facet", *programs.glob("facet-avx2"), *programs.glob("libe_sqlite3.*")]
    files = {
        **{f"ampltoolchain/{file.name}": file.read_bytes() for file in sorted(PACKAGE.iterdir()) if file.is_file()},
        **{f"{stem}.data/scripts/{file.name}": file.read_bytes() for file in executables},
        f"{stem}.dist-info/METADATA": _metadata(),
        f"{stem}.dist-info/LICENSE": (ROOT / "LICENSE").read_bytes(),
        f"{stem}.dist-info/WHEEL": f"Wheel-Version: 1.0\nGenerator: ampltoolchain\nRoot-Is-Purelib: false\nTag: {tag}\n".encode(),
    }
    record = f"{stem}.dist-info/RECORD"
    files[record] = "".join([*(f"{name},sha256={_digest(data)},{len(data)}\n" for name, data in files.items()), f"{record},,\n"]).encode()
    wheel = output / f"{stem}-{tag}.whl"
    with zipfile.ZipFile(wheel, "w") as archive:
        for name, data in files.items():
            entry = zipfile.ZipInfo(name)
            entry.external_attr = (0o100755 if "/scripts/" in name else 0o100644) << 16
            archive.writestr(entry, data, zipfile.ZIP_DEFLATED)
    return wheel.name


def _version() -> str:
    return str(re.findall(r'__version__ = "(.*)"', (PACKAGE / "__init__.py").read_text(encoding="utf-8"))[0])


def _metadata() -> bytes:
    return METADATA.format(version=_version()).encode() + (ROOT / "docs/python.md").read_bytes()


def _digest(data: bytes) -> str:
    return base64.urlsafe_b64encode(hashlib.sha256(data).digest()).decode().rstrip("=")


if __name__ == "__main__":
    write_wheel(Path(sys.argv[1]), Path(sys.argv[2]))
