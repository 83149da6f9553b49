import json
import shutil
import signal
from concurrent.futures import ThreadPoolExecutor

from product import LAUNCHER, genmatter, grid, scores, started, wait_for


def test_a_run_survives_ctrl_c_and_sigkill(sprites, undisturbed, tmp_path):
    out = tmp_path / "out"
    stored = 0
    for blow in (signal.SIGINT, signal.SIGKILL):
        # A shell that starts CI in the background has SIGINT ignored.
        command = ["env", "--default-signal=INT", LAUNCHER, *grid(sprites, out)]
        with started(command, tmp_path / "log") as driver:
            wait_for(lambda before=stored: len(list(out.glob("units/*.parquet"))) > before)
            driver.send_signal(blow)
            driver.wait()
        assert "\tat " not in (tmp_path / "log").read_text()
        assert not (out / "run.json").exists()
        stored = len(list(out.glob("units/*.parquet")))
    genmatter(*grid(sprites, out))
    units = json.loads((out / "run.json").read_text())["units"]
    assert units["reused"] > 0 and units["computed"] > 0 and units["reused"] + units["computed"] == 24
    assert scores(out).equals(undisturbed)


def test_several_jvms_unpack_the_natives_into_one_empty_cache(tmp_path):
    """They are also pointed at a CUDA build of PyTorch, which they must pass over where NVIDIA's driver is missing."""
    (tmp_path / "libtorch_cuda.so").write_text("It needs libcuda.so.1.")
    caches = {"DJL_CACHE_DIR": str(tmp_path), "GENMATTER_JAVA_OPTS": f"-Dorg.bytedeco.javacpp.cachedir={tmp_path}"}
    if not shutil.which("nvidia-smi"):
        caches |= {"PYTORCH_LIBRARY_PATH": str(tmp_path), "PYTORCH_FLAVOR": "cu128"}
    with ThreadPoolExecutor() as pool:
        reports = list(pool.map(lambda _: genmatter("doctor", **caches).stdout, range(2)))
    assert all("torch on cpu agrees" in report for report in reports)
