"""What other programs make of a run's files: a browser, Jupyter and another DAVIS scorer."""

import os
import shutil
import subprocess

import nbformat
import numpy as np
import pandas as pd
import pytest
from nbclient import NotebookClient
from product import HOME, genmatter
from vos_benchmark.benchmark import benchmark

HOSTILE = "<img src=x onerror=alert(1)> & {b|c} $1"


def rendered(run, profile):
    quiet = ["--disable-background-networking", "--disable-component-update", "--disable-sync", "--no-first-run"]
    as_root = ["--no-sandbox"] if os.geteuid() == 0 else []
    command = ["chromium", "--headless", "--disable-gpu", *quiet, *as_root, f"--user-data-dir={profile}", "--dump-dom"]
    page = subprocess.run([*command, (run / "report.html").as_uri()], capture_output=True, text=True, timeout=120)
    assert '<body data-ready="true">' in page.stdout
    return page.stdout.split("<main>")[1].split("</main>")[0]


def test_the_report_draws_offline(demo, tmp_path):
    page = rendered(demo, tmp_path)
    for title in ("model against people", "Paired differences", "Score over time", "Joint density", "between seeds"):
        assert title in page
    assert page.count("<svg") > 10 and page.count("data:image/jpeg") > 5
    assert "not the paper's" in page


def test_names_stay_text_and_several_objects_score_as_vos_benchmark_has_it(demo, sprites, tmp_path):
    data, predictions = tmp_path / "data", tmp_path / "predictions"
    for kind in ("Annotations", "JPEGImages"):
        shutil.copytree(sprites / kind / "480p/cross", data / kind / "480p" / HOSTILE)
    shutil.copytree(demo / "masks/paper/seed-0/cross", predictions / HOSTILE)
    named = f"<script>={predictions}"
    genmatter("score", "--benchmark", "davis", "--data", data, "--predictions", named, "--out", tmp_path / "out")
    ours = pd.read_csv(tmp_path / "out/per_video.csv").query("config == '<script>'").set_index("metric")
    assert set(ours.video) == {HOSTILE}
    _, j, f, _ = benchmark([str(data / "Annotations/480p")], [str(predictions)], num_processes=1, verbose=False)
    np.testing.assert_allclose(ours.value[["j", "f"]], [j[0] / 100, f[0] / 100], atol=1e-6)
    page = rendered(tmp_path / "out", tmp_path / "profile")
    assert "&lt;script&gt;" in page and "<script" not in page and "<img src=" not in page


@pytest.mark.parametrize("name", ["paper-figures", "ablation-grid", "particles-in-3d", "data-source"])
def test_a_notebook_draws_the_demo(name, demo, sprites, monkeypatch):
    monkeypatch.setenv("GENMATTER_RUN", str(demo))
    monkeypatch.setenv("GENMATTER_DATA", str(sprites))
    assert draws(name, monkeypatch)


def test_the_notebooks_of_a_run_work_on_the_dots_alone(tmp_path, monkeypatch):
    genmatter("run", "--benchmark", "rdk", "--videos", "s1_c1,s2_c1,s3_c1", "--seeds", "0", "--out", tmp_path)
    monkeypatch.setenv("GENMATTER_RUN", str(tmp_path))
    assert all(draws(name, monkeypatch) for name in ("paper-figures", "ablation-grid", "particles-in-3d"))


def draws(name, monkeypatch):
    monkeypatch.setenv("PYTHONPATH", str(HOME / "engine/python"))
    notebook = NotebookClient(nbformat.read(HOME / f"notebooks/{name}.ipynb", 4), timeout=300).execute()
    outputs = [output for cell in notebook.cells for output in cell.get("outputs", [])]
    return any("image/png" in output.get("data", {}) for output in outputs)
