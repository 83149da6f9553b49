import os
import shutil
import subprocess
import time
from pathlib import Path

import pytest
from playwright.sync_api import sync_playwright
from product import HOME, JAR, genmatter, grid, scores
from s3proxy import s3proxy

SOURCES = HOME / "jobs/src/test/resources/plugin"

LONG = {
    "cluster",
    "datasource",
    "interruptions",
    "manual",
    "outputs",
    "plugins",
    "precise",
    "report",
    "s3",
    "wheel",
    "yarn",
}


def pytest_collection_modifyitems(items):
    for item in items:
        if item.path.stem.removeprefix("test_") in LONG and item.originalname != "test_links":
            item.add_marker("long")


def pytest_runtest_setup(item):
    """Only the promise to released versions never gives way on a machine that is too slow for CI's limit."""
    if item.path.stem != "test_released" and time.time() > float(os.environ.get("GENMATTER_TEST_DEADLINE", "inf")):
        pytest.skip("CI is out of time. Run pytest .ci/system by itself.")


@pytest.fixture(scope="session")
def segmented(sprites, tmp_path_factory):
    out = tmp_path_factory.mktemp("segmented")
    genmatter("segment", sprites / "JPEGImages/480p/tumble", "--out", out, "--probabilities")
    return out


@pytest.fixture(scope="session")
def plugin(tmp_path_factory):
    folder = tmp_path_factory.mktemp("plugin")
    subprocess.run(["javac", "-cp", JAR, "-d", folder / "classes", *SOURCES.glob("example/*.java")], check=True)
    shutil.copytree(SOURCES / "META-INF", folder / "classes/META-INF")
    return shutil.make_archive(folder / "plugin", "zip", folder / "classes")


@pytest.fixture(scope="session")
def sprites(tmp_path_factory):
    data = tmp_path_factory.mktemp("sprites")
    genmatter("generate", "sprites", "--out", data)
    return data


@pytest.fixture(scope="session")
def undisturbed_run(sprites, tmp_path_factory):
    out = tmp_path_factory.mktemp("undisturbed")
    genmatter(*grid(sprites, out))
    return out


@pytest.fixture(scope="session")
def undisturbed(undisturbed_run):
    return scores(undisturbed_run)


@pytest.fixture
def bucket(tmp_path):
    with s3proxy(tmp_path) as opened:
        yield opened


@pytest.fixture(scope="session")
def demo(tmp_path_factory):
    out = tmp_path_factory.mktemp("demo") / "mes résultats"
    german = "-Duser.language=de -Duser.country=DE"
    result = genmatter("demo", "--out", out, LC_ALL="C", GENMATTER_JAVA_OPTS=german)
    assert "probe_jaccard" in result.stdout and "human_r2" in result.stdout
    assert " INFO " not in result.stderr
    return out


@pytest.fixture
def page(request):
    with sync_playwright() as playwright:
        options = ["--enable-unsafe-swiftshader", "--use-angle=swiftshader"]
        browser = playwright.chromium.launch(executable_path=shutil.which("chromium"), args=options)
        page = browser.new_context(offline=True, viewport={"width": 1400, "height": 900}).new_page()
        errors = []
        page.on("pageerror", lambda error: errors.append(error))
        yield page
        if folder := os.environ.get("GENMATTER_SHOTS"):
            page.screenshot(path=Path(folder) / f"{request.node.name}.png")
        browser.close()
    assert not errors
