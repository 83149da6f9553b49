"""Writes fixtures/sensors with other libraries: OpenEXR, tifffile, pycocotools, OpenCV and ffmpeg."""

import json
import subprocess
import tempfile
from pathlib import Path

import cv2
import imageio_ffmpeg
import numpy as np
import OpenEXR
import tifffile
from PIL import Image
from pycocotools import mask as coco

OUT = Path(__file__).parent / "fixtures/sensors"
OUT.mkdir(exist_ok=True)

# Half floats hold these depths exactly.
rows, columns = np.mgrid[:6, :8]
depth = (1 + columns / 8 + rows).astype("f4")
ones = np.ones_like(depth)
half = depth.astype("f2")
for name, channels, compression in [
    ("z", {"Z": depth}, OpenEXR.ZIP_COMPRESSION),
    ("half-y", {"Y": half}, OpenEXR.PIZ_COMPRESSION),
    ("rgb", {"R": depth, "G": depth, "B": depth}, OpenEXR.NO_COMPRESSION),
    ("half-rgba", {"R": half, "G": half, "B": half, "A": ones.astype("f2")}, OpenEXR.ZIPS_COMPRESSION),
    ("colour-and-z", {"R": ones.astype("f2"), "G": ones.astype("f2"), "Z": depth}, OpenEXR.RLE_COMPRESSION),
    ("layers", {"View.Combined.R": ones, "View.Depth.Z": depth}, OpenEXR.ZIP_COMPRESSION),
]:
    OpenEXR.File({"compression": compression, "type": OpenEXR.scanlineimage}, channels).write(str(OUT / f"{name}.exr"))
tifffile.imwrite(OUT / "plain.tiff", depth)
tifffile.imwrite(OUT / "big-endian.tif", depth, byteorder=">", compression="lzw")
tifffile.imwrite(OUT / "double.tiff", depth.astype("f8"))
tifffile.imwrite(OUT / "half.tiff", half)
tifffile.imwrite(OUT / "rgb.tiff", np.dstack([depth] * 3), photometric="rgb")
cv2.imwrite(str(OUT / "opencv.tiff"), depth)

# Two objects, whose runs grow and shrink.
rows, columns = np.mgrid[:60, :80]
labels = 1 * ((columns - 25) ** 2 + (rows - 30) ** 2 < 400) + 2 * ((columns > 50) & (rows > columns - 45))
Image.fromarray(labels.astype("u1")).save(OUT / "labels.png")
runs = [coco.encode(np.asfortranarray(labels == label, "u1")) for label in (1, 2)]
(OUT / "runs.json").write_text(json.dumps([{**run, "counts": run["counts"].decode()} for run in runs]) + "\n")

# Rays, each followed by the pixel at which OpenCV shows it.
matrix = np.array([[500.0, 0, 322], [0, 510, 236], [0, 0, 1]])
rays = np.array([[[0.5, -0.35, 1]], [[-0.2, 0.4, 1]], [[0.05, 0.02, 1]]])
for name, values in [
    ("brown", [-0.28, 0.09, 0.002, -0.003, -0.01]),
    ("rational", [0.5, -0.1, 0.001, 0.002, 0.02, 0.8, 0.05, 0.01]),
    ("fisheye", [-0.03, 0.02, -0.01, 0.002]),
]:
    store = cv2.FileStorage(str(OUT / f"{name}.yml"), cv2.FILE_STORAGE_WRITE)
    store.write("fisheye_model", int(name == "fisheye"))
    store.write("camera_matrix", matrix)
    store.write("distortion_coefficients", np.array([values]))
    store.release()
    if name == "fisheye":
        pixels = cv2.fisheye.projectPoints(rays, np.zeros(3), np.zeros(3), matrix, np.array(values))[0]
    else:
        pixels = cv2.projectPoints(rays, np.zeros(3), np.zeros(3), matrix, np.array(values))[0]
    np.savetxt(OUT / f"{name}.txt", np.hstack([rays[:, 0], pixels.reshape(-1, 2)]), "%.6f")

# A clip in each mirrored orientation, and what ffmpeg shows of it.
ffmpeg = [imageio_ffmpeg.get_ffmpeg_exe(), "-y", "-v", "error"]
with tempfile.TemporaryDirectory() as folder:
    picture = np.zeros((32, 48, 3), "u1")
    picture[:16, :16] = 255
    Image.fromarray(picture).save(f"{folder}/0.png")
    subprocess.run(
        [*ffmpeg, "-loop", "1", "-i", f"{folder}/0.png", "-frames:v", "2", "-pix_fmt", "yuv420p", f"{folder}/0.mp4"],
        check=True,
    )
    for turn in (0, 90, 180, 270):
        clip = OUT / f"mirrored-{turn}.mp4"
        display = ["-display_rotation", str(turn), "-display_hflip"]
        subprocess.run([*ffmpeg, *display, "-i", f"{folder}/0.mp4", "-c", "copy", clip], check=True)
        subprocess.run([*ffmpeg, "-i", clip, "-frames:v", "1", clip.with_suffix(".png")], check=True)
