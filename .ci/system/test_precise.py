"""The preset precise, clicks and boxes, with SAM's and DINO's real weights."""

import os
import shutil
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from PIL import Image
from product import free_port, genmatter

FRAMES = 6


@pytest.fixture
def dog(tmp_path):
    if "GENMATTER_TEST_DATA" not in os.environ:
        pytest.skip("GENMATTER_TEST_DATA is not set")
    data = Path(os.environ["GENMATTER_TEST_DATA"], "DAVIS")
    (tmp_path / "frames").mkdir()
    for frame in range(FRAMES):
        shutil.copy(data / f"JPEGImages/480p/dog/{frame:05d}.jpg", tmp_path / "frames")
    masks = [data / f"Annotations/480p/dog/{frame:05d}.png" for frame in range(FRAMES)]
    return tmp_path / "frames", [np.array(Image.open(mask).convert("L")) > 0 for mask in masks]


def worst_overlap(out, truth):
    ours = [np.array(Image.open(out / f"masks/{frame:05d}.png")) == 1 for frame in range(FRAMES)]
    return min((a & b).sum() / (a | b).sum() for a, b in zip(ours, truth, strict=True))


def test_a_box_on_a_later_frame_is_followed_both_ways_with_a_point(dog, tmp_path):
    frames, truth = dog
    rows, columns = truth[2].nonzero()
    box = f"2={columns.min()},{rows.min()},{columns.max()},{rows.max()}"
    (tmp_path / "points.csv").write_text(f"frame,x,y\n1,{columns.mean()},{rows.mean()}\n")
    out = tmp_path / "out"
    genmatter("segment", frames, "--preset", "precise", "--box", box, "--points", tmp_path / "points.csv", "--out", out)
    assert worst_overlap(out, truth) > 0.88
    tracks = pd.read_csv(out / "tracks.csv")
    assert list(tracks.frame) == list(range(FRAMES))
    assert all(row.visible and truth[row.frame][round(row.y), round(row.x)] for row in tracks.itertuples())


def test_a_click_gives_the_whole_animal(dog, tmp_path):
    frames, truth = dog
    rows, columns = truth[0].nonzero()
    genmatter("segment", frames, "--click", f"0={columns.mean():.0f},{rows.mean():.0f}", "--out", tmp_path / "out")
    assert worst_overlap(tmp_path / "out", truth) > 0.8


def test_clicks_on_and_beside_numbered_objects(tmp_path):
    """Two blocks move as one, so a click alone would take both."""
    noise = np.random.default_rng(0).integers(0, 50, (96, 128, 1))
    (tmp_path / "frames").mkdir()
    for frame in range(2):
        picture = noise + [40, 80, 140]
        picture[20:44, 30 + 3 * frame : 60 + 3 * frame] = noise[:24, :30] + [200, 130, 20]
        picture[44:68, 30 + 3 * frame : 60 + 3 * frame] = noise[24:48, :30] + [190, 20, 30]
        Image.fromarray(picture.astype("u1")).save(tmp_path / f"frames/{frame}.png")
    clicks = ["--click", "0=38,30:3", "--click", "0=52,34:3", "--not", "0=45,56:3"]
    genmatter("segment", tmp_path / "frames", *clicks, "--out", tmp_path / "out")
    expected = np.zeros((96, 128))
    expected[20:44, 33:63] = 3
    assert (np.array(Image.open(tmp_path / "out/masks/00001.png")) != expected).sum() < 100


def test_offline_it_says_what_to_fetch_and_where_to_put_it(sprites, tmp_path):
    video = ["segment", sprites / "JPEGImages/480p/tumble", "--mask", sprites / "Annotations/480p/tumble/00000.png"]
    nowhere = {"HF_ENDPOINT": f"http://127.0.0.1:{free_port()}", "GENMATTER_MODELS": str(tmp_path / "models")}
    result = genmatter(*video, "--preset", "precise", "--out", tmp_path / "out", code=2, **nowhere)
    assert "model.safetensors" in result.stderr
    assert str(tmp_path / "models/facebook/sam2.1-hiera-tiny") in result.stderr
