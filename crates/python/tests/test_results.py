"""Layouts and plans."""

import json
import pickle
import subprocess
import sys
from pathlib import Path

import numpy as np
import pytest
import roundel
from matplotlib.figure import Figure

COMMAND = Path(sys.executable).with_name("roundel")
REPEATABLE = {"threads": 1, "seed": 3, "steps": 60}


@pytest.mark.parametrize(
    ("question", "room"),
    [("solve", {"width": 30}), ("fill", {"stock": "30x20"}), ("nest", {"stock": "30x20"})],
)
def test_the_command_line_gives_the_same(question, room):
    radii, options = [0.1 * size for size in range(11, 60, 4)], REPEATABLE | room
    words = [f"--{name}={value}" for name, value in options.items()]
    sizes = ",".join(map(repr, radii))
    subprocess.run([COMMAND, question, "--radii", sizes, *words, "--out=cli.json"], check=True)
    getattr(roundel, question)(radii=radii, **options).save("python.json")
    files = [json.loads(Path(name).read_text()) for name in ("cli.json", "python.json")]
    assert files[0] | {"run": None} == files[1] | {"run": None}


def test_a_fill_keeps_the_order_and_pickles():
    with pytest.warns(roundel.Note, match="too large"):
        layout = roundel.fill(radii=[1, 3, 2, 9], labels=list("abcd"), stock="20x10", **REPEATABLE)
    for each in (layout, pickle.loads(pickle.dumps(layout))):
        assert (each.labels, each.radii.tolist()) == (list("abc"), [1, 3, 2])
        assert (each.unplaced, each.stopped_by) == ([("d", 9, 1)], "optimal")
        assert np.array_equal(each.centres, layout.centres) and each.summary == layout.summary


def test_a_fill_of_nothing():
    with pytest.warns(roundel.Note, match="too large"):
        layout = roundel.fill(radii=[9], stock="10x10")
    assert (len(layout), layout.centres.shape, repr(layout)) == (0, (0, 2), "<Layout: no parts>")


def test_a_plan_is_saved_loaded_and_drawn():
    plan = roundel.nest(diameters=[2], quantities=[9], stock="4x4", time=1)
    assert repr(plan) == "<Plan: 3 pieces, 2 patterns, cost 48, yield 58.90%>"
    files = plan.save("cut.dxf", dxf_version="r12", layers=["parts", "outline"])
    assert files == [Path("cut-1.dxf"), Path("cut-2.dxf")]
    for name in ("plan.json", "plan.csv", "plan.svg", "plan.png"):
        assert plan.save(name) == [Path(name)]
    for each in (roundel.load("plan.json"), pickle.loads(pickle.dumps(plan))):
        assert sum(sheet.count * len(sheet.layout) for sheet in each.sheets) == 9
    assert plan._repr_png_().startswith(b"\x89PNG")
    assert len(plan.plot(Figure().subplots()).collections) == 2
    with pytest.raises(roundel.InputError, match="json"):
        plan.save("plan.docx")


@pytest.mark.parametrize(
    "room",
    [{"container": shape} for shape in ("circle", "square", "triangle", "sphere", "cube")]
    + [{"aspect": (16, 9)}, {"container": "cylinder", "width": 5}],
)
def test_every_part_is_plotted_inside_its_container(room):
    layout = roundel.solve(radii=[1, 2, 1], labels=["$a", None, "c"], **room, **REPEATABLE)
    ax = layout.plot(Figure().subplots(), fc="red")
    ax.figure.savefig("plot.png")
    assert ax.patches[0].get_path().contains_points(layout.centres[:, :2]).all()
    assert (len(ax.collections[0].get_paths()), len(ax.texts)) == (3, 2)


def test_a_layout_is_a_start_and_a_used_sheet():
    first = roundel.fill(diameters=[10], quantities=[2], stock="20x10")
    assert roundel.solve(start=first, steps=1).size == 20
    rest = roundel.fill(diameters=[2.4], stock=first, time=0.5)
    assert (len(rest), rest.shape) == (2, "outline")
    assert len(rest.plot(Figure().subplots()).patches) == 3


def test_an_invalid_file_is_refused():
    items = [{"radius": 1, "x": 1, "y": 1}, {"radius": 1, "x": 2, "y": 1}]
    Path("bad.json").write_text(
        json.dumps({"container": {"shape": "square", "side": 9}, "items": items})
    )
    with pytest.raises(roundel.InputError, match="overlap"):
        roundel.load("bad.json")
