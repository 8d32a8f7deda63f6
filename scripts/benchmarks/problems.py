"""Finds MPS files in a folder, and unpacks them."""

import gzip
import re
import shutil
import zlib
from pathlib import Path

from .programs import BenchError

# Data-miplib3 names its files NAME.gz.
ENDINGS = ".mps", ".mps.gz", ".gz"
INTEGER_BOUND = re.compile(rb"\s+(BV|UI|LI|SC)\s")


def find(folder: Path, listing: Path | None) -> dict[str, Path]:
    if not folder.is_dir():
        raise BenchError(f"{folder} is not a folder")
    files = {file.name: file for file in sorted(folder.iterdir()) if file.is_file()}
    if listing is None:
        found = {name: file for name, file in files.items() if name.endswith(ENDINGS) and not name.endswith((".tar.gz", ".lp.gz"))}
        if not found:
            raise BenchError(f"{folder} holds no file that ends in {' or '.join(ENDINGS)}")
        return found
    found = {}
    missing = []
    for number, line in enumerate(listing.read_text(errors="replace").splitlines(), 1):
        for name in line.partition("#")[0].split():
            if file := next((files[name + ending] for ending in ENDINGS if name + ending in files), None):
                found[name] = file
            else:
                missing.append(f"{listing}, line {number}: {folder} holds no {' or '.join(name + ending for ending in ENDINGS)}")
    if missing:
        raise BenchError(missing[0] + (f"; {len(missing) - 1} more of the list are missing" if len(missing) > 1 else ""))
    if not found:
        raise BenchError(f"{listing} names no problem")
    return found


def unpack(file: Path) -> Path:
    """Every solver gets the same plain file, so that none is timed on decompression."""
    target = Path("problem.mps")
    try:
        with gzip.open(file) if file.suffix == ".gz" else file.open("rb") as source, target.open("wb") as copy:
            shutil.copyfileobj(source, copy)
    except (gzip.BadGzipFile, EOFError, zlib.error) as error:
        raise BenchError(f"{file} cannot be unpacked: {error}") from error
    return target


def has_integers(file: Path) -> bool:
    with file.open("rb") as lines:
        in_bounds = False
        for line in lines:
            in_bounds = in_bounds or line.startswith(b"BOUNDS")
            if not line.startswith(b"*") and (b"'MARKER'" in line or (in_bounds and INTEGER_BOUND.match(line))):
                return True
    return False
