"""The viewer in headless Chromium, by dragging and clicking. GENMATTER_SHOTS keeps pictures."""

import numpy as np
import pandas as pd
import pytest
from browser import changed, pixels, visit
from playwright.sync_api import expect
from product import genmatter
from scipy import ndimage


@pytest.fixture(scope="module")
def segmented(sprites, tmp_path_factory):
    out = tmp_path_factory.mktemp("segmented")
    genmatter("segment", sprites / "JPEGImages/480p/tumble", "--out", out)
    return out


def test_the_slider_the_layers_and_picking(page, segmented):
    visit(page, segmented / "view.html")
    first = pixels(page, "#picture")
    slider = page.locator("#slider").bounding_box()
    page.mouse.move(slider["x"] + 5, slider["y"] + slider["height"] / 2)
    page.mouse.down()
    page.mouse.move(slider["x"] + slider["width"] + 20, slider["y"], steps=10)
    page.mouse.up()
    expect(page.locator("#counter")).to_have_text("frame 19 of 0 to 19")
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
    # Particles leave gaps, so the click goes to the middle of the widest patch that is not background.
    space = pixels(page, "#space")
    depth = ndimage.distance_transform_edt(np.pad(np.abs(space - space[0, 0]).max(axis=2) > 8, 1))
    y, x = np.unravel_index(depth.argmax(), depth.shape)
    page.click("#space", position={"x": int(x) - 1, "y": int(y) - 1})
    expect(page.locator("#picked h2")).to_contain_text("Particle")
