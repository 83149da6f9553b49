"""Times whole jobs under this checkout and under another, in turns, and prints CSV.

Usage: python jobs.py DAVIS OTHER_CHECKOUT [ROUNDS [JOB...]]
"""

import resource
import subprocess
import sys
import tempfile
import time
from pathlib import Path


def jobs(data: Path) -> dict[str, list[str]]:
    """A cold run on every video, the scoring of the shortest one's true masks, and parts of two other experiments."""
    masks = data / "Annotations/480p"
    shortest = min(masks.iterdir(), key=lambda video: len(list(video.iterdir())))
    davis = ["--benchmark", "davis", "--data", str(data)]
    authors = ["run", "--preset", "authors"]
    dots = [f"s1_c{scene}" for scene in (1, 2, 4, 5, 6, 7, 8, 9, 10)]
    camouflage = [f"scene_{scene:05}_texture_{texture:02}" for scene in range(20) for texture in (0, 1)]
    return {
        "run": ["run", *davis, "--preset", "paper", "--set", "perception.features=color"],
        "score": ["score", *davis, "--videos", shortest.name, "--predictions", str(masks)],
        "dots": [*authors, "--benchmark", "rdk", "--seeds", "0-49", "--videos", ",".join(dots)],
        "camouflage": [*authors, "--benchmark", "gestalt", "--videos", ",".join(camouflage)],
    }


def core_seconds() -> float:
    used = resource.getrusage(resource.RUSAGE_CHILDREN)
    return used.ru_utime + used.ru_stime


def measure(launcher: Path, arguments: list[str]) -> tuple[float, float]:
    with tempfile.TemporaryDirectory() as out:
        started, spent = time.perf_counter(), core_seconds()
        subprocess.run([launcher, *arguments, "--out", out], check=True, capture_output=True)
        return time.perf_counter() - started, core_seconds() - spent


def main() -> None:
    if len(sys.argv) < 3:
        sys.exit(__doc__)
    launchers = {"this": Path(__file__).resolve().parents[2] / "genmatter", "other": Path(sys.argv[2]) / "genmatter"}
    for launcher in launchers.values():
        subprocess.run([launcher, "--version"], check=True, stdout=sys.stderr)
    print("job,checkout,seconds,core_seconds")
    for job, arguments in jobs(Path(sys.argv[1])).items():
        if sys.argv[4:] and job not in sys.argv[4:]:
            continue
        for _ in range(int(sys.argv[3]) if len(sys.argv) > 3 else 3):
            for name, launcher in launchers.items():
                seconds, cores = measure(launcher, arguments)
                print(f"{job},{name},{seconds:.1f},{cores:.1f}", flush=True)


if __name__ == "__main__":
    main()
