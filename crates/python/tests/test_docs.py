"""The examples of the docstrings and of the manual."""

import doctest
import re
from pathlib import Path

import pytest
import roundel

MANUAL = Path(__file__).parents[3] / "docs" / "python.md"


@pytest.mark.parametrize("module", [roundel, roundel._questions])
def test_docstrings(module):
    failed, tried = doctest.testmod(module)
    assert (failed, tried > 0) == (0, True)


def test_the_manual_runs():
    names = {}
    for block in re.findall(r"```python\n(.*?)```", MANUAL.read_text(), re.DOTALL):
        exec(block, names)  # noqa: S102
    assert Path("bubbles.png").stat().st_size > 10_000
