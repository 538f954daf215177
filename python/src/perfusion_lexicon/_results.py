"""The results of a run, as numpy arrays."""
import functools
import html
import os
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ._java import call, java, path
from ._values import direct_buffer


@dataclass(frozen=True)
class Check:
    """One line of the verdict. The outcome is good, doubtful, bad or not-checked."""

    check: str
    outcome: str
    message: str


class Results(Mapping[str, NDArray[Any]]):
    """A run's results by name, in the lexicon's units. A voxel that has no result is NaN."""

    def __init__(self, run: Any, voxel_shape: tuple[int, ...] | None) -> None:
        self._run = run
        self._voxel_shape = voxel_shape
        self._names: list[str] = list(run.names())
        self.units: dict[str, str] = {name: _unit(run.get(name)) for name in self._names}
        self.warnings: list[str] = list(run.warnings())
        self.checks = [Check(one.check(), str(one.outcome()), one.message()) for one in run.checks()]

    def __getitem__(self, name: str) -> NDArray[Any]:
        if name not in self._names:
            raise KeyError(f"there is no result '{name}'. Use one of: {', '.join(self._names)}.")
        return call(lambda: self._array(self._run.get(name), list(self._run.labels(name))))

    def __iter__(self) -> Iterator[str]:
        return iter(self._names)

    def __len__(self) -> int:
        return len(self._names)

    def __contains__(self, name: object) -> bool:
        return name in self._names

    @property
    def status(self) -> NDArray[Any]:
        """Each voxel's status code: 0 is good, up to 100 has no result, and above that is a warning."""
        return call(lambda: self._array(self._run.statusMap(), [])).astype(np.uint8)

    @property
    def curves(self) -> list[str]:
        """For a table, the names of the curves that each result runs over."""
        geometry = self._run.geometry()
        return list(geometry.get().names()) if geometry.isPresent() else []

    @property
    def methods(self) -> str:
        """The methods section, in Markdown."""
        return str(call(self._run.methods))

    def grid(self, name: str) -> NDArray[Any]:
        """The points that a curve's last axis runs over, such as the times of the AIF in seconds."""
        grid: Any = call(self._run.image(name).grid)
        if grid.isEmpty():
            raise KeyError(f"the result '{name}' is no curve, so it has no grid.")
        return np.array(grid.get().toArray())

    def save(self, folder: str | os.PathLike[str], *, report: bool = True, force: bool = False) -> None:
        """Writes a result folder as the command does, with the arrays that were given, so that it replays."""
        call(functools.partial(self._run.writeTo, path(folder), *write_options(report, force)))

    def _array(self, value: Any, labels: list[str]) -> NDArray[Any]:
        if isinstance(value, java("api.value.Image")):
            image = self._image(value)
            return np.take(["", *labels], np.nan_to_num(image).astype(int)) if labels else image
        if isinstance(value, java("api.value.Text")):
            return np.array(value.text())
        array: NDArray[Any] = np.array(value.toArray()) / value.unit().toCoherent(1)
        if isinstance(value, java("api.value.Matrix")):
            return array.reshape(value.rows(), value.columns())
        return array.reshape(() if isinstance(value, java("api.value.Scalar")) else -1)

    def _image(self, image: Any) -> NDArray[Any]:
        geometry = image.geometry()
        shape: tuple[int, ...] = (geometry.nx(), geometry.ny(), geometry.nz())[:1 if geometry.isTable() else 3]
        if self._voxel_shape is not None and (self._voxel_shape + (1, 1, 1))[:3] == shape:
            shape = self._voxel_shape
        array = np.empty(shape + ((image.frames(),) if image.frames() > 1 else ()), order="F")
        java("io.FlatArrays").copy(image, direct_buffer(array).asDoubleBuffer())
        return array

    def __repr__(self) -> str:
        names = (f"{name} [{unit}]" if unit else name for name, unit in self.units.items())
        verdict = (f"{one.check}: {one.outcome}. {one.message}" for one in self.checks)
        return "\n".join(["Results: " + ", ".join(names), *verdict])

    def _repr_html_(self) -> str:
        """A notebook shows the report, in a frame that keeps its script apart from the notebook's."""
        page = html.escape(call(self._run.report))
        return f'<iframe sandbox="allow-scripts" width="100%" height="900" srcdoc="{page}"></iframe>'


def write_options(report: bool, force: bool) -> list[Any]:
    option = java("pipeline.WriteOption")
    return [option.REPORT] * report + [option.REPLACE] * force


def _unit(value: Any) -> str:
    return str(value.unit()) if hasattr(value, "unit") else ""
