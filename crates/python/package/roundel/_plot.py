"""Drawing with Matplotlib, which is imported only here, and only when it is used."""

from __future__ import annotations

import math
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import NDArray

if TYPE_CHECKING:
    from matplotlib.axes import Axes

    from ._results import Layout, Sheet

Points = NDArray[np.float64]

STYLE = {"facecolor": "lightsteelblue", "edgecolor": "slategrey", "linewidth": 0.5}
CIRCLE_CORNERS = 360
MOST_LABELS = 300
PATTERN_PITCH = 1.25
"""From one pattern of a plan to the next, in sizes of the largest."""


def axes(ax: Axes | None) -> Axes:
    """These axes, or the current ones."""
    try:
        from matplotlib import pyplot
    except ImportError as error:
        raise ImportError("plot needs Matplotlib: pip install matplotlib") from error
    return pyplot.gca() if ax is None else ax


def draw(
    ax: Axes, layout: Layout, *, labels: bool, style: dict[str, Any], shift: Points | float = 0.0
) -> None:
    """One layout, moved by `shift`."""
    from matplotlib.cbook import normalize_kwargs
    from matplotlib.collections import PatchCollection
    from matplotlib.patches import Annulus, Circle, Polygon

    for contour in _contours(layout):
        ax.add_patch(Polygon(contour + shift, fill=False, edgecolor="black", linewidth=1))
    centres = layout.centres[:, :2] + shift
    patches = [
        Annulus((x, y), radius, radius - inner) if inner else Circle((x, y), radius)
        for (x, y), radius, inner in zip(centres, layout.radii, layout.inner_radii, strict=True)
    ]
    defaults: dict[str, Any] = {} if "color" in style else STYLE
    ax.add_collection(
        PatchCollection(patches, **defaults | normalize_kwargs(style, PatchCollection))
    )
    if labels and len(layout) <= MOST_LABELS:
        for (x, y), label in zip(centres, layout.labels, strict=True):
            if label:
                ax.text(x, y, label, ha="center", va="center", size="small", parse_math=False)
    ax.set_aspect("equal")
    ax.autoscale_view()


def draw_all(ax: Axes, sheets: list[Sheet], *, labels: bool, style: dict[str, Any]) -> None:
    """Patterns in rows and columns, each under its count."""
    boundaries = [_contours(sheet.layout)[0] for sheet in sheets]
    pitch = PATTERN_PITCH * np.max([(0, 0), *(np.ptp(one, axis=0) for one in boundaries)], axis=0)
    columns = math.ceil(math.sqrt(len(sheets)))
    for index, (sheet, boundary) in enumerate(zip(sheets, boundaries, strict=True)):
        corner = pitch * (index % columns, -(index // columns))
        shift = corner - (boundary[:, 0].min(), boundary[:, 1].max())
        draw(ax, sheet.layout, labels=labels, style=style, shift=shift)
        ax.text(corner[0], corner[1], f"cut {sheet.count}×", va="bottom")
    ax.set_axis_off()


def _contours(layout: Layout) -> list[Points]:
    """The container's boundary as seen from above, and then its holes."""
    if layout.shape is None:
        return []
    container, size = layout._file["container"], layout.size
    if layout.shape == "outline":
        return [_corners(one) for one in (container["boundary"], *container.get("holes", []))]
    if layout.shape in ("circle", "sphere"):
        return [_corners({"x": 0, "y": 0, "radius": size})]
    if layout.shape == "triangle":
        return [np.array([(0, 0), (size, 0), (size / 2, size * math.sqrt(3) / 2)])]
    width = container.get("width", size)
    low = -width / 2 if layout.shape == "cylinder" else 0
    return [np.array([(0, low), (size, low), (size, low + width), (0, low + width)])]


def _corners(contour: dict[str, Any]) -> Points:
    if "points" in contour:
        return np.array(contour["points"], dtype=float)
    angles = np.linspace(0, math.tau, CIRCLE_CORNERS, endpoint=False)
    directions = np.column_stack([np.cos(angles), np.sin(angles)])
    corners: Points = contour["radius"] * directions + (contour["x"], contour["y"])
    return corners
