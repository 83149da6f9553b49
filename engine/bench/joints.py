"""Scores `segment --points` on BADJA's joints (Biggs et al., ACCV 2018), and prints each video's share of hits as CSV.

    python engine/bench/joints.py joints.csv DAVIS [MORE_DATA...] --preset precise

The table has the columns video, frame, joint, x and y. The joints of a video's first annotated frame are followed, with
the mask of frame 0. A later joint is hit within 0.2 times the square root of the object's area, visible to us or not.
"""

import argparse
import csv
import math
import subprocess
import tempfile
from pathlib import Path

import numpy as np
from PIL import Image

LAUNCHER = Path(__file__).resolve().parents[2] / "genmatter"
REACH = 0.2
Row = dict[str, str]


def table(file: Path) -> list[Row]:
    with file.open() as text:
        return list(csv.DictReader(text))


def place(row: Row) -> tuple[float, float]:
    return float(row["x"]), float(row["y"])


def hits(joints: list[Row], frames: Path, masks: Path, preset: str) -> list[bool]:
    first = min(int(row["frame"]) for row in joints)
    asked = [row for row in joints if int(row["frame"]) == first]
    with tempfile.TemporaryDirectory() as work:
        points = Path(work, "points.csv")
        points.write_text("frame,x,y\n" + "".join(f"{first},{row['x']},{row['y']}\n" for row in asked))
        command = [LAUNCHER, "segment", frames, "--mask", masks / "00000.png", "--points", points, "--out", work]
        subprocess.run([*map(str, command), "--preset", preset], check=True, capture_output=True)
        rows = table(Path(work, "tracks.csv"))
    tracks = {(asked[int(row["point"])]["joint"], int(row["frame"])): place(row) for row in rows}
    found = []
    for row in joints:
        frame = int(row["frame"])
        if frame > first and (row["joint"], frame) in tracks:
            area = np.count_nonzero(np.array(Image.open(masks / f"{frame:05d}.png").convert("L")))
            found.append(math.dist(tracks[row["joint"], frame], place(row)) < REACH * math.sqrt(area))
    return found


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("joints", type=Path)
    parser.add_argument("data", type=Path, nargs="+")
    parser.add_argument("--preset", default="precise")
    options = parser.parse_args()
    joints = table(options.joints)
    print("video,joints,hit")
    for video in sorted({row["video"] for row in joints}):
        for data in options.data:
            if (frames := data / "JPEGImages/480p" / video).is_dir():
                own = [row for row in joints if row["video"] == video]
                found = hits(own, frames, data / "Annotations/480p" / video, options.preset)
                print(f"{video},{len(found)},{np.mean(found):.3f}", flush=True)


if __name__ == "__main__":
    main()
