#!/usr/bin/env python3
"""Fail if a crate or a module imports from a layer above it, or if modules import in a circle.

A name counts as imported from the file that defines it, whatever re-exports lie between. Tests
may import anything.
"""

import graphlib
import re
import sys
import tomllib
from collections.abc import Iterator
from pathlib import Path

CRATES = Path(__file__).resolve().parent.parent / "crates"

# From the bottom up. A crate uses only those in layers below its own.
CRATE_LAYERS = [["core"], ["stock"], ["formats", "runner"], ["job"], ["serve"], ["cli"], ["python"]]
# From the bottom up. A module of `core` uses only its own layer and those below.
CORE_LAYERS = [
    ["geometry"],
    ["exact"],
    ["model"],
    ["kernel"],
    ["settings", "setup"],
    ["method"],
    ["strategy"],
    ["task", "search", "workloads"],
]

NOT_CODE = re.compile(r"""//[^\n]*|r(#+)".*?"\1|"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])'""", re.DOTALL)
TEST_MODULE = re.compile(r"^#\[cfg\(test\)\]\nmod \w+ \{.*?^\}", re.DOTALL | re.MULTILINE)
USE = re.compile(r"\b(pub(?:\([^)]*\))? )?use ([^;<]+);")
PATH = re.compile(r"\b\w+(?:::\w+)+")

Name = tuple[str, ...]


def leaves(tree: str) -> Iterator[tuple[str, Name]]:
    """Each name that a `use` declaration binds, with its path."""
    stack: list[Name] = [()]
    for text, mark in re.findall(r"([^{},]*)([{},]|$)", tree):
        path, _, alias = text.strip().partition(" as ")
        name = stack[-1] + tuple(part for part in path.split("::") if part)
        if mark == "{":
            stack.append(name)
            continue
        if path:
            name = name[:-1] if name[-1] == "self" else name
            yield alias or name[-1], name
        if mark == "}":
            stack.pop()


class Crate:
    """The modules of one crate, and the paths that each names."""

    def __init__(self, source: Path) -> None:
        self.bound: dict[Name, dict[str, Name]] = {}
        self.used: dict[Name, list[Name]] = {}
        for file in sorted(source.rglob("*.rs")):
            module = file.relative_to(source).with_suffix("").parts
            if not any(part.endswith("tests") for part in module):
                is_root = module[-1] in ("mod", "lib", "main")
                self.read(module[:-1] if is_root else module, file.read_text(encoding="utf-8"))

    def read(self, module: Name, text: str) -> None:
        """Take in one file."""
        code = TEST_MODULE.sub("", NOT_CODE.sub("", text))
        self.bound[module] = {}
        self.used[module] = [tuple(path.split("::")) for path in PATH.findall(USE.sub("", code))]
        for is_export, tree in USE.findall(code):
            for alias, path in leaves(tree):
                self.bound[module][alias] = path
                if not is_export or re.search(rf"\b{re.escape(alias)}\b", USE.sub("", code)):
                    self.used[module].append(path)

    def home(self, module: Name, path: Name) -> Name | None:
        """The module that defines what `path` names in `module`, if it is of this crate."""
        for index, part in enumerate(path):
            if part == "crate":
                module = ()
            elif part == "super":
                module = module[:-1]
            elif (*module, part) in self.bound:
                module = (*module, part)
            elif (source := self.bound.get(module, {}).get(part)) and source[0] != part:
                return self.home(module, source + path[index + 1 :])
            elif part != "self":
                return module if index else None
        return module

    def imports(self) -> dict[Name, set[Name]]:
        """For each module, the others that it uses."""
        homes = {
            module: [self.home(module, path) for path in paths]
            for module, paths in self.used.items()
        }
        return {
            module: {home for home in found if home is not None and home != module}
            for module, found in homes.items()
        }


def layer(name: str, layers: list[list[str]]) -> int:
    """The number of the layer that holds a crate or a module."""
    for number, names in enumerate(layers):
        if name in names:
            return number
    sys.exit(f"{name} is in no layer; add it to scripts/layers.py")


def faults(folder: Path) -> Iterator[str]:
    """What is wrong in one crate."""
    manifest = tomllib.loads((folder / "Cargo.toml").read_text(encoding="utf-8"))
    for package in manifest["dependencies"]:
        if package.startswith("roundel"):
            other = package.partition("-")[2] or "cli"
            if layer(other, CRATE_LAYERS) >= layer(folder.name, CRATE_LAYERS):
                yield f"it uses {other}, which is not below it"

    imports = Crate(folder / "src").imports()
    if folder.name == "core":
        for module, others in imports.items():
            for other in sorted(filter(None, others)):
                if module and layer(other[0], CORE_LAYERS) > layer(module[0], CORE_LAYERS):
                    yield f"{'::'.join(module)} imports from {'::'.join(other)}, a layer above it"
    try:
        graphlib.TopologicalSorter(imports).prepare()
    except graphlib.CycleError as error:
        circle = ("::".join(module) or "the root" for module in reversed(error.args[1]))
        yield f"modules import each other in a circle: {' -> '.join(circle)}"


def main() -> None:
    """Print every fault, and fail if there is one."""
    found = [
        f"{crate.name}: {fault}" for crate in sorted(CRATES.iterdir()) for fault in faults(crate)
    ]
    print("\n".join(found) or "The layers hold.")
    sys.exit(bool(found))


if __name__ == "__main__":
    main()
