"""The Python package, from the checkout."""

import io
import signal
import subprocess
import sys

import genmatter
import numpy as np
import pandas as pd
import psutil
import pytest
from PIL import Image
from product import HOME, JAR


@pytest.fixture(scope="module")
def frames(sprites):
    return np.stack([Image.open(file) for file in sorted(sprites.glob("JPEGImages/480p/tumble/*"))])


def test_arrays_in_and_arrays_out(frames, sprites, capsys):
    truth = np.stack([Image.open(file) for file in sorted(sprites.glob("Annotations/480p/tumble/*"))])[:6]
    result = genmatter.segment(
        frames[:6],
        mask=truth[0] > 0,
        depth=np.where(truth > 0, 2.0, 4.0),
        camera=(200, 200, 128, 72),
        points=[(0, 5, 6.5)],
        settings={"model.particles": np.int64(200), "perception.find-bars": False},
    )
    assert result.masks.dtype == np.uint8 and (result.masks == truth).mean() > 0.99
    np.testing.assert_allclose(result.camera_poses[0], np.eye(4), atol=1e-9)
    assert result.camera_poses.shape == (6, 4, 4) and result.particles.particle.max() == 199
    # The sprite is drawn turning by 0.06 radians a frame.
    turn = result.object_poses[1][5, :3, :3] @ result.object_poses[1][0, :3, :3].T
    assert np.arctan2(turn[1, 0], turn[0, 0]) == pytest.approx(0.3, abs=0.05)
    assert result.object_poses[1][0, 2, 3] == pytest.approx(2, abs=0.05)
    assert list(result.tracks.iloc[0]) == [0, 0, 5, 6.5, 1] and len(result.objects) == 12
    assert Image.open(io.BytesIO(result._repr_png_())).width > 4 * 200 and "6 frames" in repr(result)
    assert "Tracking" in capsys.readouterr().err


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ({"frames": np.zeros((3, 20, 20, 3))}, "uint8"),
        ({"mask": np.ones((5, 5), int)}, "the mask is 5x5"),
        ({"settings": {"model.partcles": 3}}, "model.particles"),
        ({"clicks": [(0, 1)]}, "a frame, 2 coordinates"),
        ({"depth": [[1], [2, 3]]}, "array of numbers"),
    ],
)
def test_bad_input(frames, arguments, message):
    with pytest.raises(genmatter.InputError, match=message):
        genmatter.segment(**{"frames": frames[:3]} | arguments)


def test_a_missing_java_is_explained(frames, monkeypatch):
    monkeypatch.setenv("JAVA_HOME", "/nowhere")
    with pytest.raises(RuntimeError, match="openjdk-17"):
        genmatter.segment(frames)


def test_ctrl_c_stops_java_and_leaves_nothing(sprites, tmp_path, monkeypatch):
    monkeypatch.setenv("TMPDIR", str(tmp_path))
    # A job in a shell's background inherits an ignored SIGINT.
    script = "import signal; signal.signal(signal.SIGINT, signal.default_int_handler); "
    script += f"import genmatter; genmatter.segment('{sprites}/JPEGImages/480p/cross')"
    with subprocess.Popen([sys.executable, "-c", script], cwd=HOME / "engine/python", stderr=subprocess.PIPE) as child:
        assert child.stderr.read(8) == b"Tracking"
        child.send_signal(signal.SIGINT)
        assert b"KeyboardInterrupt" in child.stderr.read()
    assert not list(tmp_path.glob("genmatter-*"))
    assert not any(str(tmp_path) in " ".join(one.info["cmdline"] or []) for one in psutil.process_iter(["cmdline"]))


def test_a_run_and_mlflow(demo, tmp_path, monkeypatch):
    import mlflow

    run = genmatter.read_run(demo)
    assert len(run.table("summary")) == len(pd.read_csv(demo / "summary.csv")) and "probe_jaccard" in run._repr_html_()
    assert genmatter.spark_jar() == str(JAR)
    with pytest.raises(genmatter.InputError, match="summary"):
        run.table("sumary")
    monkeypatch.setenv("MLFLOW_TRACKING_URI", (tmp_path / "mlruns").as_uri())
    monkeypatch.setenv("MLFLOW_ALLOW_FILE_STORE", "true")
    logged = {one.info.run_name: one.data for one in map(mlflow.get_run, run.log_to_mlflow())}["davis paper"]
    expected = run.table("summary").query("benchmark == 'davis' and config == 'paper' and metric == 'j'")
    assert logged.metrics["j"] == expected["mean"].item() and logged.params["model.hierarchy"] == "True"
