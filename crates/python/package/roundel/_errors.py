"""A job's errors as exceptions, and its notes as warnings."""

import sys
import warnings
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from types import FrameType

from . import _native

FRAME_NAME = "the data frame"
FIRST_ROW = 2
"""The row of a frame's first entry in a message: the header is row 1."""


class InputError(ValueError):
    """The parts, the stock, an option or a file will not do. It names the cause and the place."""


class MissingFileError(InputError, FileNotFoundError):
    """A file that is named does not exist."""


class Note(UserWarning):
    """Something that roundel assumed or skipped."""


def warn(notes: Iterable[str]) -> None:
    """Issues each note as a warning of the line that called roundel."""
    frame: FrameType | None = sys._getframe()
    level = 1
    while frame and (
        frame.f_globals.get("__package__") == __package__
        or frame.f_globals.get("__name__") == "contextlib"
    ):
        frame, level = frame.f_back, level + 1
    for note in notes:
        warnings.warn(note, Note, stacklevel=level)


@contextmanager
def translated() -> Iterator[None]:
    """Raises the native module's failures as what they are to a user."""
    try:
        yield
    except _native.Failure as failure:
        kind, message, _option, row, notes = failure.args
        if row is not None and row >= FIRST_ROW and message.startswith(FRAME_NAME):
            message += f" (row {row} is at index {row - FIRST_ROW})"
        message += "".join(f"\nnote: {note}" for note in notes)
        raise {"option": TypeError, "missing": MissingFileError}.get(kind, InputError)(
            message
        ) from None
