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


def test_offline_it_says_what_to_fetch_and_where_to_put_it(sprites, tmp_path):
    video = ["segment", sprites / "JPEGImages/480p/tumble", "--mask", sprites / "Annotations/480p/tumble/00000.png"]
    nowhere = {"HF_ENDPOINT": f"http://127.0.0.1:{free_port()}", "GENMATTER_MODELS": str(tmp_path / "models")}
    result = genmatter(*video, "--preset", "precise", "--out", tmp_path / "out", code=2, **nowhere)
    assert "model.safetensors" in result.stderr
    assert str(tmp_path / "models/facebook/sam2.1-hiera-tiny") in result.stderr
