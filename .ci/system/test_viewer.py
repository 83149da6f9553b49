"""The viewer in headless Chromium, by dragging and clicking. GENMATTER_SHOTS keeps pictures."""

import shutil

import numpy as np
import pandas as pd
import pytest
from browser import changed, pixels, visit
from PIL import Image
from playwright.sync_api import expect
from product import genmatter
from scipy import ndimage


def test_the_slider_the_layers_and_picking(page, segmented):
    visit(page, segmented / "view.html")
    first = pixels(page, "#picture")
    slider = page.locator("#slider").bounding_box()
    page.mouse.move(slider["x"] + 5, slider["y"] + slider["height"] / 2)
    page.mouse.down()
    page.mouse.move(slider["x"] + slider["width"] + 20, slider["y"], steps=10)
    page.mouse.up()
    expect(page.locator("#counter")).to_have_text("frame 19 / 19")
    plain = pixels(page, "#picture")
    assert changed(first, plain) > 0.05
    for layer in ("objects", "clusters", "particles", "tracks", "uncertainty"):
        page.click(f"input[name={layer}]")
        assert changed(plain, pixels(page, "#picture")) > 0, layer
        page.click(f"input[name={layer}]")

    found = pd.read_csv(segmented / "objects.csv").query("frame == 19 and object == 1").iloc[0]
    scale = page.locator("#picture").bounding_box()["width"] / 256
    centre = {"x": found.image_x * scale, "y": found.image_y * scale}
    page.click("#picture", position=centre)
    expect(page.locator("#picked h2")).to_have_text("Object 1")
    expect(page.locator("#picked td").first).to_have_text(str(int(found.area)))
    page.click("#picture", position=centre)
    expect(page.locator("#picked h2")).to_contain_text("Particle")


def test_the_3d_view_turns_and_a_drag_picks_nothing(page, segmented):
    visit(page, segmented / "view.html")
    before = pixels(page, "#space")
    box = page.locator("#space").bounding_box()
    page.mouse.move(box["x"] + 300, box["y"] + 150)
    page.mouse.down()
    page.mouse.move(box["x"] + 340, box["y"] + 160, steps=4)
    page.mouse.up()
    assert changed(before, pixels(page, "#space")) > 0.1
    expect(page.locator("#picked")).to_be_empty()
    page.click("#reset")
    assert changed(before, pixels(page, "#space")) < 0.001
    page.click("input[name=inside]")
    # Particles leave gaps, so the click goes to the middle of the widest patch that is not background.
    space = pixels(page, "#space")
    depth = ndimage.distance_transform_edt(np.pad(np.abs(space - space[0, 0]).max(axis=2) > 8, 1))
    y, x = np.unravel_index(depth.argmax(), depth.shape)
    page.click("#space", position={"x": int(x) - 1, "y": int(y) - 1})
    expect(page.locator("#picked h2")).to_contain_text("Particle")


def test_the_keyboard_picks_a_particle_whose_numbers_are_the_tables(page, segmented):
    page.set_viewport_size({"width": 1366, "height": 650})
    visit(page, segmented / "view.html")
    expect(page.locator("#slider")).to_be_in_viewport(ratio=1)
    expect(page.locator("#legend")).to_contain_text("object 1")
    page.focus("#picture")
    for key in ["ArrowUp"] * 18 + ["Enter", "Enter"]:
        page.keyboard.press(key)
    expect(page.locator("#picked h2")).to_contain_text("Particle")
    number = int(page.inner_text("#picked h2").split()[1].rstrip(","))
    row = pd.read_csv(segmented / "particles.csv").query(f"frame == 0 and particle == {number}").iloc[0]
    shown = dict(zip(*(page.locator(f"#picked {cell}").all_inner_texts() for cell in ("th", "td")), strict=True))
    assert row.object == 0 and shown["depth"] == "not known"
    for name, columns in (("position", ["x", "y", "z"]), ("velocity", ["vx", "vy", "vz"])):
        assert list(map(float, shown[name].split(","))) == pytest.approx(list(row[columns]), rel=1e-3)

    page.focus("#space")
    before = pixels(page, "#space")
    page.keyboard.press("ArrowLeft")
    assert changed(before, pixels(page, "#space")) > 0.05
    for key in ["-"] * 80:
        page.keyboard.press(key)
    farthest = pixels(page, "#space")
    page.keyboard.press("-")
    assert changed(farthest, pixels(page, "#space")) == 0


def test_the_errors_layer_marks_a_wrong_object_and_a_frame_with_no_truth(page, sprites, tmp_path):
    for kind, folder in (("JPEGImages", "frames"), ("Annotations", "masks")):
        (tmp_path / "data/cross" / folder).mkdir(parents=True)
        for file in sorted((sprites / kind / "480p/cross").iterdir())[:4]:
            shutil.copy(file, tmp_path / "data/cross" / folder)
    masks = tmp_path / "data/cross/masks"
    swapped = Image.open(masks / "00001.png")
    swapped.point(lambda label: {1: 2, 2: 1}.get(label, label)).save(masks / "00001.png")
    (masks / "00002.png").unlink()
    run = tmp_path / "run"
    genmatter("run", "--benchmark", "davis", "--data", tmp_path / "data", "--preset", "extended", "--out", run)
    assert "no seed 7" in genmatter("view", run, "cross", "--seed", 7, code=2).stderr
    genmatter("view", run, "cross")
    visit(page, next(run.glob("views/**/view.html")))
    page.click("input[name=errors]")
    page.click("input[name=objects]")
    orange = []
    for frame in range(3):
        page.fill("#slider", str(frame))
        expect(page.locator("#counter")).to_have_text(f"frame {frame} / 3")
        orange.append((np.abs(pixels(page, "#picture") - [255, 140, 0]).max(axis=2) < 28).mean())
    assert orange[0] < 0.002 and orange[1] == pytest.approx((np.array(swapped) > 0).mean(), rel=0.3)
    expect(page.locator("#legend")).to_contain_text("no true mask")
