"""From a call's arguments to a request."""

import os
from collections.abc import Mapping
from numbers import Number
from typing import Any

from . import _native
from ._errors import FRAME_NAME, InputError
from ._text import column_of, is_collection, is_frame, table_of, text_of

SIZES = ("radii", "diameters", "areas")
COLUMNS = ("quantities", "labels", "values", "bores")


def request_of(command: str, options: Mapping[str, Any]) -> _native.Request:
    """A keyword whose value is None is not given."""
    request, rest = _native.Request(command), dict(options)
    if command in ("solve", "fill", "nest"):
        _list_parts(request, rest)
    for name, value in rest.items():
        is_repeated = request.is_repeated(name)
        if is_repeated is None:
            function = "save" if command == "export" else command
            raise TypeError(f"{function}() got an unexpected keyword argument {name!r}")
        if value is not None:
            for index, each in enumerate(_several(value) if is_repeated else [value]):
                request.set(name, _option_text(request, name, index, each))
    return request


def _list_parts(request: _native.Request, options: dict[str, Any]) -> None:
    """Takes the keywords that list parts out of the options."""
    given = {name: options.pop(name, None) for name in SIZES + COLUMNS}
    sizes = [name for name in SIZES if given[name] is not None]
    columns = [name for name in COLUMNS if given[name] is not None]
    if len(sizes) + (options.get("input") is not None) > 1:
        raise TypeError("give the parts once: as a file, a frame, radii=, diameters= or areas=")
    if sizes and sizes != ["areas"] and isinstance(given[sizes[0]], str) and not columns:
        request.set(sizes[0], given[sizes[0]])
    elif sizes:
        listed = {name: column_of(name, given[name]) for name in sizes + columns}
        for name in columns:
            if not listed[name]:
                raise InputError(f"{name} is empty")
        request.list_parts(sizes[0], [listed.get(name, []) for name in (*sizes, *COLUMNS)])
    elif columns:
        raise TypeError(f"{columns[0]}= needs a list of radii=, diameters= or areas=")


def _is_sides(value: Any) -> bool:
    return isinstance(value, (tuple, list)) and all(isinstance(side, Number) for side in value)


def _several(value: Any) -> list[Any]:
    if isinstance(value, Mapping):
        return [f"{key}={text_of(each)}" for key, each in value.items()]
    is_one = not is_collection(value) or is_frame(value) or (value and _is_sides(value))
    return [value] if is_one else list(value)


def _option_text(request: _native.Request, name: str, index: int, value: Any) -> str:
    """Frames and layouts are attached as files, and their names returned."""
    if is_frame(value):
        file_name = FRAME_NAME if name == "input" else f"{FRAME_NAME} {index + 1} of {name}"
        request.attach(file_name, table_of(value))
        return file_name
    if hasattr(value, "_answer"):
        file_name = f"the layout {index + 1} of {name}"
        request.attach(file_name, value._answer.to_json())
        return file_name
    if name == "input" and not isinstance(value, (str, bytes, os.PathLike)):
        raise TypeError(
            f"the first argument is a path or a data frame, not a {type(value).__name__}; "
            "give sizes as radii=, diameters= or areas="
        )
    if is_collection(value):
        return ("x" if _is_sides(value) else ",").join(map(text_of, value))
    return text_of(value)
