"""Checks the JAX peer against our sampler on exported cases, and prints its time for each."""

import argparse
import json
import statistics
import sys
import time
from bisect import bisect_left
from collections.abc import Callable
from dataclasses import replace
from itertools import product
from pathlib import Path

import jax
import jax.numpy as jnp
import numpy as np
from jax import Array
from moves import Chain
from point_pass import Tuning, Variables
from pruned_pass import assign, tiled

Step = Callable[[Variables, Variables, Array], Variables]
Timed = Callable[[Array], Variables]

TUNINGS = [
    *(Tuning(block, gumbel=False, direct=direct) for block in (256, 1024, 4096) for direct in (False, True)),
    Tuning(1024, gumbel=True),
]
TILES = (64, 256, 1024)
KEPT = (8, 12, 16, 24, 32, 48, 64, 96, 128, 192, 256)
BATCH_POINTS = (8192, 65536)
TABLES = {"points", "features", "means", "velocities", "cluster_means", "translations"}
MATRICES = {"covariances", "velocity_covariances", "cluster_covariances", "rotations"}


class Case:
    """The arrays that the Java side wrote for one case."""

    def __init__(self, folder: Path, chains: int) -> None:
        self.name = folder.name
        self.chains = chains
        # The frames of `authors` assign without velocity, and their points are new to the kernel.
        self.new_frame = self.name.startswith("frame")
        self.settings = json.loads((folder / "settings.json").read_text())
        arrays = {file.stem: np.load(file)["values"] for file in folder.glob("*.npz")}
        self.labels = arrays.pop("expected_labels").ravel()
        self.expected = {name[9:]: arrays.pop(name) for name in list(arrays) if name.startswith("expected_")}
        d = arrays["means"].shape[1]
        shaped = {name: jnp.asarray(reshape(name, values, d)) for name, values in arrays.items()}
        self.state = {name: shaped.pop(name) for name in self.expected}
        self.given = shaped

    def compile(self, tuning: Tuning, step: Step) -> Timed:
        """A step of every chain. Tiles are made within it only where the frame is new, as on our side."""

        def batch(states: Variables, given: Variables, keys: Array) -> Variables:
            frame = tiled(given, tuning.block) if self.new_frame else given
            if tuning.vectorised:
                return jax.vmap(step, (0, None, 0))(states, frame, keys)
            return jax.lax.map(lambda chain: step(chain[0], frame, chain[1]), (states, keys))

        states = {name: jnp.stack([values] * self.chains) for name, values in self.state.items()}
        given, compiled = self.given if self.new_frame else tiled(self.given, tuning.block), jax.jit(batch)
        return lambda keys: compiled(states, given, keys)

    def whole_step(self, tuning: Tuning) -> Timed:
        def step(state: Variables, given: Variables, key: Array) -> Variables:
            chain = Chain(dict(state), given, self.settings, tuning)
            chain.run(self.settings["inference"]["schedule"]["later"], key)
            return chain.state

        return self.compile(tuning, step)

    def one_pass(self, tuning: Tuning) -> Timed:
        """A pass of the kind that the case's schedule makes."""

        def step(state: Variables, given: Variables, key: Array) -> Variables:
            return {"sums": assign(state, given, given["uniforms"], key, not self.new_frame, False, tuning)[1]}

        return self.compile(tuning, step)

    def keys(self, run: int) -> Array:
        return jax.random.split(jax.random.key(run), self.chains)

    def time(self, step: Timed, seconds: float, least_runs: int) -> list[float]:
        """Each run's milliseconds for one chain, without the first run, which compiles."""
        millis: list[float] = []
        while len(millis) <= least_runs or sum(millis[1:]) * self.chains < 1000 * seconds:
            keys = self.keys(len(millis))
            started = time.perf_counter()
            jax.block_until_ready(step(keys))
            millis.append(1000 * (time.perf_counter() - started) / self.chains)
        return millis[1:]

    def guarded(self, covariances: Array) -> np.ndarray:
        """Applies our sampler's eigenvalue guards, which the peer is spared while it is timed."""
        guards = self.settings["inference"]["guards"]
        values, axes = np.linalg.eigh(np.asarray(covariances, np.float64))
        least = np.maximum(guards["eigenvalue-floor"], values[:, -1:] / guards["max-condition"])
        return (axes * np.maximum(values, least)[:, None]) @ axes.mT

    def agreement(self, tuning: Tuning) -> float:
        """The share of our labels that equal uniforms give. Gumbel draws use none, so only their scores are tried."""
        way = replace(tuning, gumbel=False)
        given = tiled(self.given, tuning.block)
        labels = assign(self.state, given, given["uniforms"], jax.random.key(0), not self.new_frame, False, way)[0]
        return float(np.mean(np.asarray(labels) == self.labels))

    def check(self, step: Timed, tuning: Tuning) -> None:
        """Equal uniforms must give our labels, and a whole step must land within the scatter of our seeds."""
        shares = {"labels": self.agreement(tuning)}
        result = {name: values[0] for name, values in step(self.keys(0)).items()}
        for name, ours in self.expected.items():
            if ours.size > 0:
                values = self.guarded(result[name]) if name.endswith("covariances") else np.asarray(result[name])
                gaps = np.abs(values.ravel() - ours.mean(axis=0))
                shares[name] = float(np.mean(gaps <= 5 * ours.std(axis=0) + 1e-5 * np.abs(ours).max(axis=0) + 1e-9))
        worst = min(shares, key=lambda name: shares[name])
        finding = (
            f"{self.name}: JAX draws {shares['labels']:.3%} of our labels; least alike: {worst} {shares[worst]:.1%}"
        )
        # One cluster of five may land where none of our seeds did.
        if shares["labels"] < 0.99 or shares[worst] < 0.75:
            sys.exit(finding)
        print(finding, file=sys.stderr)


def reshape(name: str, values: np.ndarray, d: int) -> np.ndarray:
    if name in MATRICES or name.endswith("_scale"):
        return values.reshape(-1, d, d)
    if name in TABLES or name.endswith("_grid"):
        return values
    return values.ravel().astype(np.int32 if name == "memberships" else np.float32)


def faithful(case: Case, tuning: Tuning) -> bool:
    """Whether equal uniforms give all but one in a thousand of our labels."""
    return case.agreement(tuning) >= 0.999


def prunings(case: Case) -> list[Tuning]:
    """For each size of tile and form of score, the fewest particles that are faithful, in batches of several sizes."""
    tunings = []
    for tile, direct in product(TILES, (False, True)):
        ways = [Tuning(tile, gumbel=False, kept=kept, direct=direct, together=8) for kept in KEPT]
        first = bisect_left(ways, True, key=lambda way: faithful(case, way))
        tunings += [replace(way, together=points // tile) for way in ways[first : first + 1] for points in BATCH_POINTS]
    return tunings


def fastest_of(case: Case, tunings: list[Tuning]) -> Tuning:
    return min(tunings, key=lambda tuning: min(case.time(case.one_pass(tuning), 0.2, 2)))


def measure(case: Case, name: str, tunings: list[Tuning]) -> None:
    if not tunings:
        sys.exit(f"{case.name}: no tuning of {name} draws our labels")
    best = fastest_of(case, tunings)
    if best.kept:
        ways = [replace(best, narrow=narrow) for narrow in KEPT if narrow < best.kept]
        first = bisect_left(ways, True, key=lambda way: faithful(case, way))
        best = fastest_of(case, [best, *ways[first : first + 1]])
        best = fastest_of(case, [best, replace(best, scan=True)])
    best = fastest_of(case, [best, replace(best, vectorised=True)]) if case.chains > 1 else best
    print(f"{case.name}: {name} uses {best}", file=sys.stderr)
    fastest = case.whole_step(best)
    case.check(fastest, best)
    started = time.process_time()
    millis = case.time(fastest, 5, 5)
    cpu = 1000 * (time.process_time() - started) / (len(millis) + 1) / case.chains
    # The half-width of a 99.9% interval, as JMH gives it.
    error = 3.29 * statistics.stdev(millis) / len(millis) ** 0.5
    print(f"{case.name},{name},{statistics.mean(millis):.3f},{error:.3f},{cpu:.3f}", flush=True)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--chains", type=int, default=1)
    parser.add_argument("cases", nargs="+", type=Path)
    arguments = parser.parse_args()
    for folder in arguments.cases:
        case = Case(folder, arguments.chains)
        measure(case, "jax", [tuning for tuning in TUNINGS if faithful(case, tuning)])
        measure(case, "jax-pruned", prunings(case))


if __name__ == "__main__":
    main()
