"""Prints the CPU time of a frame under our presets and under SAM 2.1 tiny's own tracker, as CSV.

    pip install -r deploy/requirements.txt
    python engine/bench/trackers.py DAVIS dog

Ours is all that `genmatter segment` spends on the video, from Java's start to the last file, over its frames. SAM's is
the mean of a few frames once its memory is full, on one thread, and leaves out its start and its files.
"""

import argparse
import resource
import subprocess
import tempfile
import time
from pathlib import Path

import numpy as np
import torch
import transformers
from PIL import Image

LAUNCHER = Path(__file__).resolve().parents[2] / "genmatter"
MODEL = "facebook/sam2.1-hiera-tiny"
MEMORIES = 7
TIMED = 2


def children_seconds() -> float:
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


def ours(preset: str, frames: Path, mask: Path) -> float:
    with tempfile.TemporaryDirectory() as out:
        before = children_seconds()
        command = [str(part) for part in (LAUNCHER, "segment", frames, "--mask", mask, "--out", out)]
        subprocess.run([*command, "--preset", preset], check=True, capture_output=True)
        return (children_seconds() - before) / len(list(Path(out, "masks").iterdir()))


@torch.no_grad()
def sams(frames: Path, mask: Path) -> float:
    torch.set_num_threads(1)
    pictures = [Image.open(file).convert("RGB") for file in sorted(frames.iterdir())[: MEMORIES + TIMED]]
    model = transformers.Sam2VideoModel.from_pretrained(MODEL).eval()
    processor = transformers.Sam2VideoProcessor.from_pretrained(MODEL)
    session = processor.init_video_session(video=pictures, inference_device="cpu", dtype=torch.float32)
    given = np.array(Image.open(mask).convert("L")) > 0
    processor.add_inputs_to_inference_session(inference_session=session, frame_idx=0, obj_ids=1, input_masks=given)
    seconds = []
    for frame in range(len(pictures)):
        before = time.process_time()
        model(inference_session=session, frame_idx=frame)
        seconds.append(time.process_time() - before)
    return float(np.mean(seconds[-TIMED:]))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("data", type=Path)
    parser.add_argument("video")
    options = parser.parse_args()
    frames = options.data / "JPEGImages/480p" / options.video
    mask = options.data / "Annotations/480p" / options.video / "00000.png"
    subprocess.run([LAUNCHER, "--version"], check=True, capture_output=True)
    print("tracker,core_seconds")
    for preset in ("extended", "precise"):
        print(f"{preset},{ours(preset, frames, mask):.2f}", flush=True)
    print(f"sam2.1-tiny,{sams(frames, mask):.2f}")


if __name__ == "__main__":
    main()
