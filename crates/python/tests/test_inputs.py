"""What the questions take, and what they refuse."""

import math
from decimal import Decimal
from fractions import Fraction
from pathlib import Path

import numpy as np
import pandas
import polars
import pytest
import roundel

QUICK = {"container": "circle", "steps": 20, "threads": 1, "seed": 1}


@pytest.mark.parametrize(
    "radii",
    [
        [1, 2, 3],
        range(1, 4),
        (radius for radius in (1.0, Decimal(2), Fraction(3))),
        np.array([1, 2, 3], dtype=np.uint8),
        np.array([3, 0, 2, 0, 1], dtype=">f4")[::-2],
        np.array([[1, 9], [2, 9], [3, 9]], dtype=np.float16)[:, 0],
        pandas.Series([1, 2, 3], index=[7, 5, 3]),
        polars.Series([1, 2, 3]),
        "1,2,3",
    ],
)
def test_sequences(radii):
    layout = roundel.solve(radii=radii, **QUICK)
    assert layout.radii.tolist() == [1, 2, 3]
    assert layout.size == pytest.approx(5)


@pytest.mark.parametrize("kind", [float, np.float32, np.float64])
def test_a_float_is_its_shortest_decimal(kind):
    layout = roundel.fill(diameters=kind(0.1), stock=(kind(0.3), kind(0.1)), time=1)
    assert layout.radii.tolist() == [0.05] * 3


def test_areas_quantities_and_labels():
    layout = roundel.solve(
        areas=[math.pi, 4 * math.pi], quantities=[2, 1], labels=["a", "b"], **QUICK
    )
    assert layout.radii == pytest.approx([1, 1, 2])
    assert layout.labels == ["a", "a", "b"]


@pytest.mark.parametrize("frame", [pandas.DataFrame, polars.DataFrame])
def test_frames(frame):
    parts = {
        "Part": ['a; "b"', "ü"],
        "Diameter (mm)": [1.234, 20.0],
        "Qty": [2, 1],
        "Bore": [None, 5.0],
    }
    layout = roundel.solve(frame(parts), **QUICK)
    assert (layout.labels, layout.unit) == (['a; "b"', 'a; "b"', "ü"], "mm")
    assert (layout.radii.tolist(), layout.inner_radii[2]) == ([0.617, 0.617, 10], 2.5)
    with pytest.raises(roundel.InputError, match="index 1"):
        roundel.solve(frame({"radius": [1, None, 2]}), **QUICK)

    stock = frame({"label": ["big", "small"], "length": [4, 2], "width": [2, 2], "cost": [3, 2]})
    plan = roundel.nest(diameters=[2] * 3, stock=stock, time=0.5)
    assert (plan.cost, sorted(sheet.stock for sheet in plan.sheets)) == (5, ["big", "small"])


def test_a_file_with_conditions_and_a_note():
    Path("parts.csv").write_text("radius,qty,Material\n1,2,steel\n2,1,brass\n3,0,steel\n")
    with pytest.warns(roundel.Note, match="quantity") as notes:
        layout = roundel.solve(Path("parts.csv"), where={"Material": "steel"}, **QUICK)
    assert (layout.radii.tolist(), notes[0].filename) == ([1, 1], __file__)


@pytest.mark.parametrize(
    ("arguments", "error", "words"),
    [
        ({"radii": [1, math.nan]}, roundel.InputError, "index 1.*NaN"),
        ({"radii": [1, 2, math.inf]}, roundel.InputError, "index 2"),
        ({"radii": [1, -2]}, roundel.InputError, "index 1.*above zero"),
        ({"radii": [True]}, roundel.InputError, "index 0"),
        ({"radii": [1j]}, roundel.InputError, "index 0"),
        ({"radii": [1e300]}, roundel.InputError, "index 0"),
        ({"radii": np.ma.array([1, 2], mask=[0, 1])}, roundel.InputError, "index 1"),
        ({"radii": []}, roundel.InputError, "empty"),
        ({"radii": range(1, 10**12)}, roundel.InputError, "limit"),
        ({"radii": np.ones((2, 2))}, roundel.InputError, "one dimension"),
        ({"radii": [1, 2], "labels": ["a"]}, roundel.InputError, "labels.*1.*radii.*2"),
        ({"radii": [1], "quantities": [1.5]}, roundel.InputError, "quantities, index 0"),
        ({"radii": [1], "gap": -1}, roundel.InputError, "gap"),
        ({"radii": [1], "time": math.nan}, roundel.InputError, "time"),
        ({"radii": [1], "widht": None}, TypeError, "widht"),
        ({"radii": [1], "diameters": [2]}, TypeError, "once"),
        ({"input": [1, 2]}, TypeError, "radii="),
        ({"input": "absent.csv"}, FileNotFoundError, "absent.csv"),
        ({}, roundel.InputError, "nothing to pack"),
    ],
)
def test_bad_input(arguments, error, words):
    with pytest.raises(error, match=words):
        roundel.solve(container="circle", **arguments)
