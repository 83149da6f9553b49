"""What `genmatter segment` wrote, as arrays and DataFrames."""

import io
from dataclasses import dataclass
from pathlib import Path

import numpy as np
import pandas as pd
from numpy.typing import NDArray
from PIL import Image

PANELS = 4
PANEL_SIDE = 320
GOLDEN_RATIO = 0.618033988749895


@dataclass(frozen=True, repr=False, eq=False)
class Result:
    """One explained video. The DataFrames have the columns of the command's tables.

    Attributes:
        masks: Each pixel's object, or zero, of the shape (T, H, W).
        camera_poses: Of the shape (T, 4, 4), from the camera's axes to the world's. It is NaN under a preset that
            infers no scene.
        object_poses: The same for each object, with NaN before its first frame and after its last.
        tracks: The points that were asked for.
    """

    masks: NDArray[np.uint8]
    camera_poses: NDArray[np.float64]
    object_poses: dict[int, NDArray[np.float64]]
    objects: pd.DataFrame
    particles: pd.DataFrame
    tracks: pd.DataFrame
    _preview: bytes

    @classmethod
    def read(cls, folder: Path, frames: NDArray[np.uint8] | None) -> "Result":
        masks = np.load(folder / "masks.npy")
        objects = pd.read_csv(folder / "objects.csv")
        tracks = folder / "tracks.csv"
        labels = [int(label) for label in objects["object"].unique() if label > 0]
        return cls(
            masks,
            poses(folder / "poses/camera.txt", len(masks)),
            {label: poses(folder / f"poses/object-{label}.txt", len(masks)) for label in labels},
            objects,
            pd.read_csv(folder / "particles.csv"),
            pd.read_csv(tracks) if tracks.exists() else pd.DataFrame(columns=["point", "frame", "x", "y", "visible"]),
            preview(masks, frames),
        )

    def __repr__(self) -> str:
        frames, height, width = self.masks.shape
        return f"<GenMatter result: {frames} frames of {width}x{height}, objects {sorted(self.object_poses)}>"

    def _repr_png_(self) -> bytes:
        return self._preview


def poses(file: Path, frames: int) -> NDArray[np.float64]:
    matrices = np.full((frames, 4, 4), np.nan)
    for frame, *place, x, y, z, w in np.loadtxt(file, ndmin=2) if file.exists() else ():
        cross = np.array([[0, -z, y], [z, 0, -x], [-y, x, 0]])
        matrices[int(frame)] = np.eye(4)
        matrices[int(frame), :3] = np.column_stack([np.eye(3) + 2 * w * cross + 2 * cross @ cross, place])
    return matrices


def preview(masks: NDArray[np.uint8], frames: NDArray[np.uint8] | None) -> bytes:
    """A few frames side by side, with the objects in the viewer's colours."""
    chosen = np.unique(np.linspace(0, len(masks) - 1, PANELS).round().astype(int))
    labels = np.hstack(list(masks[chosen]))
    hues = 255 * (((labels - 1.0) * GOLDEN_RATIO + 0.04) % 1)
    bands = [Image.fromarray(np.broadcast_to(band, labels.shape).astype(np.uint8)) for band in (hues, 204, 255)]
    tints = np.asarray(Image.merge("HSV", bands).convert("RGB"))
    pictures = np.zeros_like(tints) if frames is None else np.hstack(list(frames[chosen]))
    strip = Image.fromarray(np.where(labels[..., None] > 0, pictures // 2 + tints // 2, pictures))
    strip.thumbnail((PANELS * PANEL_SIDE, PANEL_SIDE))
    png = io.BytesIO()
    strip.save(png, "png")
    return png.getvalue()
