"""Turns what a Python user holds into the library's values."""
import os
import tempfile
from collections.abc import Mapping
from pathlib import Path
from typing import Any

import jpype
import numpy as np
from numpy.typing import NDArray

from ._java import InputError, java, path
from ._models import Model

LARGEST_BUFFER = 2**31 - 1


class Converter:
    """Converts the values of one call, and remembers the shape of the voxels that its arrays have."""

    def __init__(self) -> None:
        self.voxel_shape: tuple[int, ...] | None = None

    def convert(self, name: str, value: object, series: bool = False) -> Any:
        """If the input takes a series, an array's last axis holds its frames."""
        if isinstance(value, Model):
            return value.code
        if isinstance(value, bool):
            return "yes" if value else "no"
        if isinstance(value, (str, os.PathLike)):
            return _text(value)
        if isinstance(value, Mapping):
            entries = {str(key): self.convert(f"{name}.{key}", item) for key, item in value.items()}
            return java("java.util.LinkedHashMap")(entries)
        if isinstance(value, (list, tuple)) and all(isinstance(item, (str, Model)) for item in value):
            return java("java.util.ArrayList")([self.convert(name, item) for item in value])
        if hasattr(value, "columns") and hasattr(value, "to_csv"):
            return _table(value)
        if isinstance(value, tuple) and len(value) == 2 and not np.isscalar(value[0]):
            if not isinstance(value[1], str):
                return self._on_grid(name, *value)
        return self._array(name, value, series)

    def _array(self, name: str, given: Any, series: bool) -> Any:
        value, unit = _with_unit(given)
        if hasattr(value, "dataobj"):
            if _is_as_on_disk(value):
                return f"{path(value.get_filename())} {unit}".strip()
            return self._image(name, _numbers(name, value.dataobj), False, unit, value.affine)
        array = _numbers(name, value)
        if array.ndim == 0:
            return f"{repr(array.item()).removesuffix('.0')} {unit}".strip()
        if array.ndim == 1 and not series:
            return _vector(array, unit)
        return self._image(name, array, series, unit, None)

    def _on_grid(self, name: str, grid: Any, data: Any) -> Any:
        (points, grid_unit), (values, unit) = _with_unit(grid), _with_unit(data)
        points, values = _numbers(name, points), _numbers(name, getattr(values, "dataobj", values))
        if points.ndim != 1 or values.shape[-1:] != points.shape:
            raise InputError(
                f"{name}: its grid has the shape {points.shape} and its data {values.shape}. "
                "Give one grid point for each value along the data's last axis."
            )
        if values.ndim == 1:
            return java("api.value.Curve")(_vector(values, unit), _vector(points, grid_unit))
        image = self._image(name, values, True, unit, getattr(_with_unit(data)[0], "affine", None))
        return image.withGrid(_vector(points, grid_unit or "s"))

    def _image(self, name: str, array: NDArray[Any], series: bool, unit: str, affine: Any) -> Any:
        voxels = array.shape[:-1] if series or array.ndim == 4 else array.shape
        if len(voxels) > 3 or array.nbytes > LARGEST_BUFFER:
            raise InputError(
                f"{name}: an array may have three axes besides its frames and take 2 GiB, but this has the "
                f"shape {array.shape}. Reshape it, or save it as NIfTI and give the path."
            )
        self.voxel_shape = self.voxel_shape or voxels
        padding = 3 - len(voxels)
        steps = [stride // array.itemsize for stride in array.strides]
        strides = steps[:len(voxels)] + [0] * padding + (steps[len(voxels):] or [0])
        buffer = direct_buffer(array)
        return java("io.FlatArrays").toImage(
            buffer.asFloatBuffer() if array.itemsize == 4 else buffer.asDoubleBuffer(),
            jpype.JInt[:](strides),
            _geometry(voxels + (1,) * padding, affine),
            array.size // int(np.prod(voxels)),
            java("api.value.Unit").parse(unit),
        )


def direct_buffer(array: NDArray[Any]) -> Any:
    """A Java buffer on a contiguous array's own memory, which it keeps alive."""
    buffer = jpype.nio.convertToDirectBuffer(array.ravel(order="K").view(np.uint8))
    return buffer.order(java("java.nio.ByteOrder").nativeOrder())


def _with_unit(value: Any) -> tuple[Any, str]:
    stated = isinstance(value, tuple) and len(value) == 2 and isinstance(value[1], str)
    return (value[0], value[1]) if stated else (value, "")


def _numbers(name: str, value: Any) -> NDArray[Any]:
    """A copy as floats, so that a later change of the array cannot alter what a saved run keeps."""
    array = np.asarray(np.where(value.mask, np.nan, value) if isinstance(value, np.ma.MaskedArray) else value)
    if array.dtype.kind not in "biuf" or array.size == 0:
        raise InputError(
            f"{name}: a {type(value).__name__} of {array.size} {array.dtype} values cannot be used. "
            "Give real numbers, a path or text; of complex data, give the magnitude."
        )
    return np.array(array, np.float32 if np.can_cast(array.dtype, np.float32) else np.float64, order="K")


def _vector(array: NDArray[Any], unit: str) -> Any:
    return java("api.value.Vector").of(jpype.JArray.of(array.astype(np.float64)), unit)


def _geometry(shape: tuple[int, ...], affine: Any) -> Any:
    geometry = java("api.value.Geometry")
    if affine is None:
        return geometry.of(*shape)
    doubles = java("java.util.ArrayList")
    placement = geometry.Placement(1, doubles([float(x) for x in np.ravel(affine[:3])]))
    spacing = doubles([float(x) for x in np.linalg.norm(affine[:3, :3], axis=0)])
    return geometry(*shape, spacing, geometry.Placement.UNKNOWN, placement, doubles())


def _is_as_on_disk(image: Any) -> bool:
    """Whether a nibabel image is still what its file holds, which is then read with its sidecar."""
    if image.in_memory or not str(image.get_filename()).endswith((".nii", ".nii.gz")):
        return False
    return bool(np.array_equal(image.affine, type(image).from_filename(image.get_filename()).affine))


def _table(frame: Any) -> Any:
    """A pandas table goes through the reader of CSV, so that its headings mean what a file's do."""
    with tempfile.TemporaryDirectory() as folder:
        file = Path(folder, "table.csv")
        frame.to_csv(file, index=frame.index.name is not None, na_rep="NaN")
        return java("io.DataFiles").read(path(file)).image()


def _text(value: str | os.PathLike[str]) -> str:
    """Text stays as it is, but for a file's name once Python has left the folder that Java started in."""
    text = os.path.expanduser(value)
    if os.getcwd() == java("java.lang.System").getProperty("user.dir"):
        return text
    words = text.split(" ")
    names = (" ".join(words[:count]) for count in range(1, len(words) + 1))
    is_file = "*" in text and any(Path().glob(text.lstrip("/"))) or any(map(_is_file_name, names))
    return os.path.join(os.getcwd(), text) if is_file else text


def _is_file_name(name: str) -> bool:
    # A missing file must not be found in the folder that Java started in.
    started_in = java("java.lang.System").getProperty("user.dir")
    exists = os.path.exists(name) or os.path.isfile(os.path.join(started_in, name))
    return exists and name not in ("", "fit", "auto", *java("pipeline.Lexicon").recipes())
