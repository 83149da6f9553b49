"""Runs the torch kernel's own scripts on exported cases, with PyTorch and no Java, and checks and times them.

`compare --implementations python-torch` exports the cases, which can then be copied to a machine with a GPU.
"""

import argparse
import json
import statistics
import sys
import time
from pathlib import Path
from typing import Any

import numpy as np
import torch

TYPES = {".double": "<f8", ".float": "<f4", ".long": "<i8", ".int": "<i4"}
# Places in what the script's function `results` returns.
MEANS, SUMS = 2, 12


class Replay:
    """One case's uploads and calls, as the Java side wrote them down."""

    def __init__(self, folder: Path, device: torch.device) -> None:
        self.device = device
        self.module = torch.jit.load(str(folder / "sweep.pt"))
        self.transcript = json.loads((folder / "transcript.json").read_text())
        self.tensors = {
            entry["file"]: torch.from_numpy(
                np.fromfile(folder / entry["file"], TYPES[Path(entry["file"]).suffix]).reshape(entry["shape"])
            )
            for step in self.transcript["steps"]
            for entry in step.get("put", {}).values()
        }

    def run(self) -> list[torch.Tensor]:
        """Uploads, sweeps and downloads, as the product does for a frame."""
        step: dict[str, Any]
        for step in self.transcript["steps"]:
            if "put" in step:
                sent = {name: self.tensors[entry["file"]].to(self.device) for name, entry in step["put"].items()}
                self.module.put(sent)
            else:
                getattr(self.module, step["call"])(*step["arguments"])
        return [tensor.cpu() for tensor in self.module.results()]

    def agreement(self, results: list[torch.Tensor]) -> float:
        """The share of the first chain's particles that have the count and the mean which Java's moves gave them."""
        counts = results[SUMS][0, 0].numpy() == self.transcript["counts"]
        means = np.isclose(results[MEANS][:, 0].numpy().T, self.transcript["means"], rtol=1e-4, atol=1e-4).all(axis=1)
        return float(np.mean(counts & means))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--device", default="cuda" if torch.cuda.is_available() else "cpu")
    parser.add_argument("cases", nargs="+", type=Path)
    arguments = parser.parse_args()
    for case in arguments.cases:
        replay = Replay(case / "torch", torch.device(arguments.device))
        with torch.no_grad(), torch.jit.optimized_execution(False):
            results = replay.run()
            millis: list[float] = []
            while len(millis) < 3 or sum(millis) < 3000:
                started = time.perf_counter()
                replay.run()
                millis.append(1000 * (time.perf_counter() - started))
        share = replay.agreement(results)
        finding = f"{case.name}: on {arguments.device}, {share:.1%} of the particles end as they do in Java"
        if share < 0.9:
            sys.exit(finding)
        print(finding, file=sys.stderr)
        each = [value / len(results[0]) for value in millis]
        error = 3.29 * statistics.stdev(each) / len(each) ** 0.5
        print(f"{case.name},python-torch,{statistics.mean(each):.3f},{error:.3f},", flush=True)


if __name__ == "__main__":
    main()
