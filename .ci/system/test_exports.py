"""Each export, read with the library that its users have."""

import numpy as np
import pandas as pd
import pytest
from PIL import Image
from plyfile import PlyData
from product import genmatter
from pycocotools.coco import COCO
from scipy.spatial.transform import Rotation


def exported(result, kind, file, *options):
    genmatter("export", result, "--to", kind, "--out", file, *options)
    return file


def assert_masks(coco, files):
    assert sorted(coco.imgs) == list(range(len(files))) and coco.anns
    for frame, file in enumerate(files):
        mask = np.array(Image.open(file))
        found = {one["track_id"]: one for one in coco.imgToAnns[frame]}
        assert set(found) == set(np.unique(mask)) - {0}
        for label, one in found.items():
            ys, xs = np.nonzero(mask == label)
            assert (coco.annToMask(one) == (mask == label)).all() and one["area"] == len(xs)
            assert one["bbox"] == [xs.min(), ys.min(), np.ptp(xs) + 1, np.ptp(ys) + 1]


def test_coco(segmented, demo, tmp_path):
    file = exported(segmented, "coco", tmp_path / "a.json")
    assert_masks(COCO(file), sorted(segmented.glob("masks/*.png")))
    unit = exported(demo, "coco", tmp_path / "b.json", "--video", "cross", "--config", "paper")
    assert_masks(COCO(unit), sorted(demo.glob("masks/paper/seed-0/cross/*.png")))
    assert "there already" in genmatter("export", segmented, "--to", "ply", "--out", file, code=2).stderr


def test_tapvid(segmented, demo, tmp_path):
    tracks = np.load(exported(segmented, "tapvid", tmp_path / "tracks.npz"))
    rows = pd.read_csv(segmented / "particles.csv").query("born == 0 and points > 0")
    height, width = np.array(Image.open(segmented / "masks/00000.png")).shape
    assert tracks["occluded"].dtype == bool and (~tracks["occluded"]).sum() == len(rows)
    pixels = tracks["points"][rows.particle, rows.frame] * [width, height] - 0.5
    np.testing.assert_allclose(pixels, rows[["image_x", "image_y"]], atol=1e-3)
    refused = genmatter("export", demo, "--video", "cross", "--to", "tapvid", "--out", tmp_path / "no.npz", code=2)
    assert "output.particles=all" in refused.stderr and not (tmp_path / "no.npz").exists()


def test_ply(segmented, demo, sprites, tmp_path):
    splats = PlyData.read(exported(segmented, "ply", tmp_path / "scene.ply"))["vertex"].data
    rows = pd.read_csv(segmented / "particles.csv").query("points > 0 and frame == 19 and object > 0")
    own = pd.DataFrame(splats[splats["object"] > 0]).sort_values("x")
    rows = rows.sort_values("world_x")
    np.testing.assert_allclose(own[["x", "y", "z"]], rows[["world_x", "world_y", "world_z"]], atol=1e-5)
    picture = np.array(Image.open(sprites / "JPEGImages/480p/tumble/00019.jpg")).astype(float)
    under = picture[rows.image_y.round().astype(int), rows.image_x.round().astype(int)]
    colours = 255 * (0.5 + 0.28209479 * own[["f_dc_0", "f_dc_1", "f_dc_2"]].to_numpy())
    assert np.median(np.abs(colours - under)) < 15

    # Under paper there is no scene, so a splat has its particle's own covariance.
    file = exported(demo, "ply", tmp_path / "unit.ply", "--video", "cross", "--config", "paper")
    first = PlyData.read(file)["vertex"][0]
    row = (
        pd.read_parquet(demo / "tables/particles")
        .query("video == 'cross' and config == 'paper' and points > 0")
        .iloc[0]
    )
    axes = Rotation.from_quat([first[f"rot_{n}"] for n in (1, 2, 3, 0)]).as_matrix()
    covariance = axes * np.exp([2 * first[f"scale_{n}"] for n in range(3)]) @ axes.T
    assert covariance[[0, 0, 1], [0, 1, 1]] == pytest.approx([row.xx, row.xy, row.yy], rel=1e-2, abs=1e-3 * row.xx)


def test_probabilities_sum_to_one_and_peak_at_the_mask(segmented):
    probabilities = np.load(segmented / "probabilities/00010.npz")["probabilities"]
    np.testing.assert_allclose(probabilities.sum(axis=0), 1, atol=1e-5)
    assert (probabilities.argmax(axis=0) == np.array(Image.open(segmented / "masks/00010.png"))).all()
