"""Helpers for pages in headless Chromium."""

import io

import numpy as np
from PIL import Image


def visit(page, file):
    page.goto(file.as_uri())
    page.wait_for_selector("body[data-ready]")


def pixels(page, canvas):
    page.wait_for_function("!drawing")
    return np.array(Image.open(io.BytesIO(page.locator(canvas).screenshot())).convert("RGB")).astype(int)


def changed(before, after):
    return (np.abs(before - after).max(axis=2) > 8).mean()
