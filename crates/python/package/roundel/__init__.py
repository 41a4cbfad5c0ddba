"""Packs circles and spheres, always exactly validly.

`solve` finds the smallest container for all the parts, `fill` the most that one piece of stock
holds, and `nest` the cheapest stock for a whole order. Their keywords are the command line's
options: see `roundel solve --help`.

>>> import roundel
>>> roundel.solve(radii=[1, 1, 2], width=4, time=2).size < 6
True
"""

from ._errors import InputError, Note
from ._native import VERSION as __version__
from ._questions import fill, load, nest, resume, solve
from ._results import Layout, Plan, Sheet, Unplaced
from ._running import Improvement

__all__ = [
    "Improvement",
    "InputError",
    "Layout",
    "Note",
    "Plan",
    "Sheet",
    "Unplaced",
    "__version__",
    "fill",
    "load",
    "nest",
    "resume",
    "solve",
]
