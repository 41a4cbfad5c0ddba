"""Python's values as the text that the command line would get."""

import csv
import io
import os
from collections.abc import Iterable, Mapping
from datetime import timedelta
from itertools import islice
from typing import Any

import numpy as np

from . import _native
from ._errors import InputError

MISSING_TYPES = ("NoneType", "NAType", "NaTType")
"""None, and what pandas has for it."""


def is_frame(value: object) -> bool:
    """Whether it is a data frame of pandas or Polars, neither of which is imported."""
    return hasattr(value, "to_numpy") and hasattr(value, "columns")


def is_collection(value: object) -> bool:
    """Whether it holds several values."""
    is_single = isinstance(value, (str, bytes)) or getattr(value, "ndim", None) == 0
    return isinstance(value, Iterable) and not is_single


def text_of(value: object) -> str:
    """One value. A float is its shortest decimal in its own precision, so 0.1 is 0.1."""
    if isinstance(value, np.ndarray) and value.ndim == 0:
        value = value[()]
    if isinstance(value, timedelta):
        value = value.total_seconds()
    if isinstance(value, (float, np.floating)):
        return np.format_float_positional(value, trim="-")
    if isinstance(value, (bytes, os.PathLike)):
        return os.fsdecode(value)
    return str(value)


def cell_of(value: object) -> str | None:
    """The same for an entry of a column, which is None if it is missing or NaN."""
    is_nan = isinstance(value, (float, np.floating)) and np.isnan(value)
    if is_nan or value is np.ma.masked or type(value).__name__ in MISSING_TYPES:
        return None
    return text_of(value).encode(errors="replace").decode()


def column_of(name: str, values: Any) -> list[str | None]:
    """A list, a range, an array, a series or any other iterable; or a single value."""
    if isinstance(values, (Mapping, set, frozenset)) or is_frame(values):
        raise TypeError(f"{name} must be a sequence, not a {type(values).__name__}")
    if hasattr(values, "to_numpy"):
        values = values.to_numpy()
    if getattr(values, "ndim", 1) > 1:
        raise InputError(f"{name} must have one dimension, but its shape is {values.shape}")
    limit = _native.MOST_ITEMS
    entries = list(islice(values, limit + 1)) if is_collection(values) else [values]
    if len(entries) > limit:
        raise InputError(f"{name} has more than the limit of {limit} items")
    return [cell_of(entry) for entry in entries]


def table_of(frame: Any) -> bytes:
    """A data frame as a CSV file. An index that has a name is a column too."""
    if getattr(getattr(frame, "index", None), "name", None) not in (None, *frame.columns):
        frame = frame.reset_index()
    series = frame.get_columns() if hasattr(frame, "get_columns") else dict(frame.items()).values()
    if len(series) < len(frame.columns):
        raise InputError("the data frame has two columns of the same name")
    file = io.StringIO()
    writer = csv.writer(file, quoting=csv.QUOTE_ALL)
    writer.writerow(frame.columns)
    for row in zip(*(column_of("the data frame", column) for column in series), strict=True):
        # An empty row would be passed over, and with it a part.
        writer.writerow(row if any(row) else ["NA"] * len(row))
    return file.getvalue().encode("utf-8-sig")
