"""Writes the fixtures with NumPy, Pillow and the ffmpeg command, so that none comes from our own writers."""

import subprocess
from pathlib import Path

import numpy as np
from PIL import Image, ImageFilter

OUT = Path(__file__).parent / "fixtures"


def arrays():
    values = np.arange(2 * 3 * 4 * 2).reshape(2, 3, 4, 2) / 4 - 3
    for name, array in {
        "f4": values.astype("<f4"),
        "f2": values.astype("<f2"),
        "big-f8": values.astype(">f8"),
        "fortran": np.asfortranarray(values),
    }.items():
        np.save(OUT / f"{name}.npy", array)
    np.savez(OUT / "plain.npz", intrinsics={"focal": 520}, flow=values)
    np.savez_compressed(OUT / "compressed.npz", intrinsics={"focal": 520}, other_name=np.asfortranarray(values))


def masks():
    inside = np.zeros((24, 32), np.uint8)
    inside[6:18, 8:24] = 1
    for bits in (1, 2, 4, 8):
        image = Image.fromarray(inside).convert("P")
        image.putpalette([0, 0, 0, 128, 0, 0])
        image.save(OUT / f"mask-palette{bits}.png", bits=bits)
    Image.fromarray(inside).save(OUT / "mask-grey1.png")
    Image.fromarray(inside > 0).save(OUT / "mask-bilevel.png")
    Image.fromarray(255 * inside).save(OUT / "mask-grey255.png")
    Image.fromarray(255 * inside).filter(ImageFilter.GaussianBlur(0.5)).save(OUT / "mask-soft.png")
    colour = Image.fromarray(inside[..., None] * np.array([30, 200, 90], np.uint8))
    colour.save(OUT / "mask-rgb.png")
    colour.convert("RGBA").save(OUT / "mask-rgba.png")
    colour.filter(ImageFilter.GaussianBlur(0.5)).save(OUT / "mask-soft-rgb.png")
    inside[0] = 255
    void = Image.fromarray(inside).convert("P")
    void.putpalette([0, 0, 0, 128, 0, 0] + [0] * 759 + [224, 224, 192])
    void.save(OUT / "void.png")


def videos():
    """Frame n is grey 30 + 25 n, with a white block at the top left."""
    frames = np.stack([np.full((32, 48, 3), 30 + 25 * n, np.uint8) for n in range(8)])
    frames[:, :16, :16] = 255
    raw = ["-f", "rawvideo", "-pix_fmt", "rgb24", "-s", "48x32", "-r", "10", "-i", "-"]
    for name, options in {
        "clip.mp4": ["-pix_fmt", "yuv420p", "-movflags", "faststart"],
        "clip.mov": ["-pix_fmt", "yuv420p"],
        "clip.webm": ["-pix_fmt", "yuv420p"],
        "clip.avi": ["-c:v", "mjpeg"],
        "clip.gif": ["-vf", "split[a][b];[a]palettegen[p];[b][p]paletteuse"],
        "uneven.mp4": ["-pix_fmt", "yuv420p", "-vf", "setpts=N*N/10/TB", "-fps_mode", "passthrough"],
    }.items():
        subprocess.run(["ffmpeg", "-v", "error", "-y", *raw, *options, OUT / name], input=frames.tobytes(), check=True)
    turn = ["-i", OUT / "clip.mp4", "-c", "copy", "-metadata:s:v", "rotate=90", OUT / "turned.mp4"]
    subprocess.run(["ffmpeg", "-v", "error", "-y", *turn], check=True)
    subprocess.run(
        ["ffmpeg", "-v", "error", "-y", "-i", OUT / "turned.mp4", "-frames", "1", OUT / "upright.png"], check=True
    )
    Image.open(OUT / "upright.png").save(OUT / "upright.webp", lossless=True)


arrays()
masks()
videos()
