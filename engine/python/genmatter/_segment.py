"""Turns arrays and Python values into the arguments of `genmatter segment`."""

import json
import os
import tempfile
from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from genmatter._launcher import InputError, call
from genmatter._result import Result

PathOrArray = str | os.PathLike[str] | ArrayLike


def segment(
    frames: PathOrArray,
    mask: PathOrArray | None = None,
    *,
    preset: str = "extended",
    seed: int = 0,
    depth: PathOrArray | None = None,
    flow: PathOrArray | None = None,
    camera: PathOrArray | None = None,
    clicks: Sequence[Sequence[float]] = (),
    not_clicks: Sequence[Sequence[float]] = (),
    boxes: Sequence[Sequence[float]] = (),
    points: PathOrArray | None = None,
    settings: Mapping[str, Any] | None = None,
    out: str | os.PathLike[str] | None = None,
    progress: bool = True,
) -> Result:
    """Explains one video. Wherever an array is named below, a path that the command line takes will do too.

    Args:
        frames: uint8 of the shape (T, H, W, 3), in red, green and blue.
        mask: The first frame's labels, of the shape (H, W). With no prompt, objects are found by their motion.
        depth: Of the shape (T, H, W).
        flow: To each next frame in pixels, of the shape (T - 1, H, W, 2) or (T, H, W, 2).
        camera: fx, fy, cx and cy, or a 3x3 matrix.
        clicks: Each is (frame, x, y), and may end with an object's number.
        not_clicks: Each is (frame, x, y, object), for a pixel that is not on that object.
        boxes: Each is (frame, x0, y0, x1, y1), and may end with an object's number.
        points: Points to follow, each as (frame, x, y).
        settings: Configuration keys and their values, such as {"model.particles": 300}.
        out: A folder that keeps the files, the viewer among them. Without it, nothing stays on the disk.

    Raises:
        InputError: The input is refused.
    """
    with tempfile.TemporaryDirectory(prefix="genmatter-") as scratch:
        folder = Path(scratch)
        result = Path(out) if out is not None else folder / "result"
        inputs = {"mask": mask, "depth": depth, "flow": flow, "camera": camera, "points": points}
        options = [
            *(f"--{name}={as_file(name, value, folder)}" for name, value in inputs.items() if value is not None),
            *gestures("click", clicks, 2),
            *gestures("not", not_clicks, 2),
            *gestures("box", boxes, 4),
            *(f"--set={key}={as_setting(value)}" for key, value in (settings or {}).items()),
            *(f"--preset={preset}", f"--seed={seed}", f"--out={result}", "--mask-array"),
        ]
        call(["segment", *options, "--", as_file("frames", frames, folder)], progress)
        return Result.read(result, None if is_path(frames) else np.asarray(frames))


def is_path(value: object) -> bool:
    return isinstance(value, str | os.PathLike)


def as_file(name: str, value: PathOrArray, folder: Path) -> str:
    if isinstance(value, str | os.PathLike):
        return os.fspath(value)
    try:
        array = np.asarray(value)
        if array.dtype.kind not in "biuf":
            raise ValueError(f"its type is {array.dtype}")
    except ValueError as error:
        raise InputError(f"{name} must be a path or an array of numbers, but {error}") from None
    if name == "points":
        if array.ndim != 2 or array.shape[1] != 3:
            raise InputError(f"points must have the shape (N, 3), as frame, x and y, but have {array.shape}")
        file = folder / "points.csv"
        np.savetxt(file, array, fmt="%.17g", delimiter=",", header="frame,x,y", comments="")
    elif name == "camera":
        file = folder / "camera.txt"
        np.savetxt(file, array.reshape(1, -1) if array.ndim != 2 else array, fmt="%.17g")
    else:
        file = folder / f"{name}.npy"
        np.save(file, np.ascontiguousarray(array))
    return str(file)


def gestures(option: str, given: Sequence[Sequence[float]], coordinates: int) -> Iterator[str]:
    for gesture in given:
        if np.ndim(gesture) != 1 or len(gesture) - coordinates not in (1, 2):
            raise InputError(f"a {option} is a frame, {coordinates} coordinates and perhaps an object, not {gesture}")
        frame, *rest = (f"{number:.17g}" for number in gesture)
        yield f"--{option}={frame}=" + ":".join([",".join(rest[:coordinates]), *rest[coordinates:]])


def as_setting(value: Any) -> str:
    if isinstance(value, str | os.PathLike):
        return os.fspath(value)
    return json.dumps(value, default=lambda number: number.tolist())
