"""Turns the arrays of numpy and pandas into columns and back, without a Python object for each cell. Import it only once they are in use."""

from collections.abc import Sequence
from typing import TYPE_CHECKING, Any

import numpy as np

from . import _cells
from ._wire import LARGEST_EXACT, WireColumn

if TYPE_CHECKING:
    import pandas as pd


def column(name: str, values: Any) -> WireColumn:
    """From a one-dimensional array, a series or a plain index."""
    if isinstance(values.dtype, np.dtype) and values.dtype.kind in "biuf":
        if values.dtype.kind in "iu" and len(values) and max(-int(values.min()), int(values.max())) > LARGEST_EXACT:
            return _cells.column(name, values.tolist())
        return WireColumn(name, np.ascontiguousarray(values, dtype=np.float64))
    if isinstance(values, np.ndarray):
        if values.dtype.kind in "mM":
            raise TypeError(f"The data for {name} holds times. AMPL takes only numbers and strings.")
        return _cells.column(name, values.tolist())
    codes, levels = values.factorize()
    return _cells.coded(name, levels.tolist(), codes.astype(np.int32))


def key_columns(name: str, keys: Any) -> list[WireColumn]:
    """From an index or a series. Tuples in it are spread over several columns."""
    if hasattr(keys, "levels"):
        parts = zip(keys.levels, keys.codes, strict=True)
    elif keys.dtype == object:
        codes, levels = keys.factorize()
        parts = zip([levels], [codes], strict=True)
    else:
        return [column(name, keys)]
    return [_cells.coded(name, list(part), codes.astype(np.int32)) for levels, codes in parts for part in _cells.components(name, levels.tolist())]


def has_keys(frame: "pd.DataFrame") -> bool:
    """Whether its index is more than the row numbers that pandas gives by itself, which a filter or a sort may have left in any order."""
    return frame.index.nlevels > 1 or frame.index.name is not None or frame.index.dtype.kind != "i"


def for_entity(name: str, frame: "pd.DataFrame", subscripts: int, is_symbolic: bool) -> list[WireColumn]:
    """The keys and then the values of one entity, from a frame that is indexed, long or wide."""
    labels = list(frame.columns)
    keys = key_columns(name, frame.index)
    if len(keys) == subscripts and (len(labels) == 1 or (labels.count(name) == 1 and has_keys(frame))):
        return [*keys, column(name, frame.iloc[:, labels.index(name) if len(labels) > 1 else 0])]

    across = key_columns(name, frame.columns)
    may_be_wide = len(keys) + len(across) == subscripts
    if not has_keys(frame) and len(labels) == subscripts + 1:
        place = labels.index(name) if name in labels else subscripts
        leading = [column(name, frame.iloc[:, position]) for position in range(len(labels)) if position != place]
        if not may_be_wide or name in labels or (not is_symbolic and any(key.texts for key in leading)):
            return [*leading, column(name, frame.iloc[:, place])]

    if len(keys) == subscripts and labels.count(name) == 1:
        return [*keys, column(name, frame[name])]
    if not may_be_wide:
        raise ValueError(
            f"{name} takes {subscripts} subscript{'' if subscripts == 1 else 's'}, which does not fit a frame with {len(keys)} in its index "
            f"and the columns {labels[:8]}. Pass one of its columns, with the subscripts as the index."
        )
    rows, columns = np.divmod(np.arange(frame.size), max(1, len(labels)))
    return [*(_taken(key, rows) for key in keys), *(_taken(key, columns) for key in across), column(name, frame.to_numpy().ravel())]


def to_pandas(keys: Sequence[WireColumn], values: Sequence[WireColumn], multi_index: bool) -> "pd.DataFrame":
    import pandas as pd

    index: pd.Index[Any] | None = None
    if len(keys) == 1:
        index = pd.Index(_array(keys[0]))
    elif keys:
        parts: list[tuple[Any, Any]] = [pd.factorize(_array(key)) if key.codes is None else (np.asarray(key.codes), key.levels()) for key in keys]
        index = pd.MultiIndex(levels=[part[1] for part in parts], codes=[part[0] for part in parts], names=[key.name for key in keys], verify_integrity=False)
        index = index if multi_index else index.to_flat_index()
    frame = pd.DataFrame({place: _array(value) for place, value in enumerate(values)}, index=index)
    frame.columns = pd.Index([value.name for value in values])
    return frame


def _array(source: WireColumn) -> Any:
    if source.codes is not None and source.texts:
        return np.array([*source.levels(), None], dtype=object)[np.asarray(source.codes)]
    numbers = np.asarray(source.numbers) if source.codes is None else np.append(source.numbers, np.nan)[np.asarray(source.codes)]
    is_whole = len(numbers) > 0 and -LARGEST_EXACT <= numbers.min() and numbers.max() <= LARGEST_EXACT and np.array_equal(numbers, np.rint(numbers))
    return numbers.astype(np.int64) if is_whole else numbers


def _taken(source: WireColumn, rows: Any) -> WireColumn:
    if source.codes is None:
        return source._replace(numbers=np.asarray(source.numbers)[rows])
    return source._replace(codes=np.asarray(source.codes)[rows])
