"""The manual's links lead somewhere, and its tutorial and plug-in guide work as they are written."""

import re
import subprocess

import pytest
from product import HOME, LAUNCHER

PAGES = [HOME / "README.md", *sorted((HOME / "docs").glob("*.md"))]


def blocks(page, language):
    return re.findall(rf"```{language}\n(.*?)```", (HOME / "docs" / page).read_text(), re.S)


def follow(page, folder):
    (folder / "genmatter").symlink_to(LAUNCHER)
    script = "".join(blocks(page, "sh"))
    result = subprocess.run(["bash", "-ec", script], cwd=folder, capture_output=True, text=True, timeout=900)
    assert result.returncode == 0, result.stderr
    return result


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links(page):
    for path, anchor in re.findall(r"\]\((?!https?:)([^)#]*)#?([^)]*)\)", page.read_text()):
        target = page.parent / path if path else page
        assert target.exists(), path
        if anchor:
            headings = re.findall(r"^#+ (.*)", target.read_text(), re.M)
            assert anchor in [re.sub(r"[^\w -]", "", text).lower().replace(" ", "-") for text in headings]


def test_the_tutorial_prints_what_it_shows(tmp_path):
    def shape(text):
        return " ".join(re.sub(r"[-+]?\d[\d.e-]*", "0", text).split())

    printed = shape(follow("tutorial.md", tmp_path).stdout)
    for line in "".join(blocks("tutorial.md", "text")).splitlines():
        assert shape(line.removesuffix("...")) in printed
    assert list(tmp_path.glob("runs/tutorial/extended/views/**/cross/view.html"))


def test_the_plug_in_guide(sprites, tmp_path):
    (tmp_path / "NoFlow.java").write_text(blocks("plugins.md", "java")[0])
    (tmp_path / "jobs").symlink_to(HOME / "jobs")
    (tmp_path / "clip.mp4").symlink_to(sprites / "JPEGImages/480p/tumble")
    assert "No object was found" in follow("plugins.md", tmp_path).stderr
