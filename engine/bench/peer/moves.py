"""The particle and cluster conditionals in JAX, under the names that the schedules use."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import jax
import jax.numpy as jnp
import numpy as np
from jax import Array
from point_pass import Tuning, Variables, centres, invert
from pruned_pass import assign


def apply(matrices: Array, vectors: Array) -> Array:
    return jnp.sum(matrices * vectors[..., None, :], axis=-1)


def outer(left: Array, right: Array) -> Array:
    return left[..., :, None] * right[..., None, :]


def normal_from_precision(key: Array, precision: Array, shift: Array) -> Array:
    covariance = invert(precision)[0]
    return apply(covariance, shift) + apply(jnp.linalg.cholesky(covariance), jax.random.normal(key, shift.shape))


def log_dirichlet(key: Array, concentrations: Array) -> Array:
    return jax.nn.log_softmax(jax.random.loggamma(key, concentrations))


def categorical(key: Array, scores: Array) -> Array:
    """One uniform for each row, which is cheaper than a Gumbel draw for each candidate."""
    ends = jnp.cumsum(jnp.exp(scores - jnp.max(scores, axis=1, keepdims=True)), axis=1)
    return jnp.sum(ends[:, :-1] <= jax.random.uniform(key, (len(scores), 1)) * ends[:, -1:], axis=1)


@dataclass
class Chain:
    """A state and the moves on it. It is traced once, so its assignments cost nothing at run time."""

    state: Variables
    given: Variables
    settings: dict[str, Any]
    tuning: Tuning

    def run(self, entries: list[Any], key: Array) -> None:
        for entry, subkey in zip(entries, jax.random.split(key, len(entries)), strict=True):
            if isinstance(entry, dict):
                # As in our sampler, a lone draw that is repeated is made once.
                self.run(entry["moves"] * (1 if len(entry["moves"]) == 1 else entry["repeat"]), subkey)
            elif entry.startswith("assign"):
                self.assign(subkey, velocity="full" in entry, outliers="outliers" in entry)
            else:
                move: Callable[[Array], None] = getattr(self, entry.replace("-", "_"))
                move(subkey)

    @property
    def d(self) -> int:
        return self.state["means"].shape[1]

    def assign(self, key: Array, velocity: bool, outliers: bool) -> None:
        first, second = jax.random.split(key)
        uniforms = jax.random.uniform(first, self.given["points"].shape[:1])
        self.state["sums"] = assign(self.state, self.given, uniforms, second, velocity, outliers, self.tuning)[1]
        self.state["pivots"] = centres(self.state)

    def advect(self, _: Array) -> None:
        self.state["means"] += self.state["velocities"]

    def particle_weights(self, key: Array) -> None:
        concentration = self.settings["model"]["particle-concentration"]
        self.state["log_weights"] = log_dirichlet(key, concentration + self.counts()[:, 0])

    def particle_means(self, key: Array) -> None:
        pull = self.spins().mT / self.given["variances"][0]
        prior = invert(self.state["cluster_covariances"])[0] + pull @ self.spins()
        shift = apply(prior, self.state["cluster_means"]) - apply(pull, self.state["translations"])
        own = self.state["memberships"]
        noise = invert(self.state["covariances"])[0]
        self.state["means"] = normal_from_precision(
            key,
            prior[own] + self.counts()[..., None] * noise,
            shift[own] + apply(pull[own], self.state["velocities"]) + apply(noise, self.totals()[:, : self.d]),
        )

    def particle_velocities(self, key: Array) -> None:
        slack = self.given["variances"][0]
        noise = invert(self.state["velocity_covariances"])[0]
        own = self.state["memberships"]
        rigid = self.state["translations"][own] + apply(self.spins()[own], self.offsets())
        # An empty particle's precision is too small to invert in single precision, so it is scaled up first.
        empty = self.counts() == 0
        precision = jnp.where(empty[..., None], 1, 1 / slack) * jnp.eye(self.d) + self.counts()[..., None] * noise
        shift = jnp.where(empty, 0, rigid / slack + apply(noise, self.totals()[:, self.d : 2 * self.d]))
        drawn = normal_from_precision(key, precision, shift)
        still = self.settings["inference"]["guards"]["still-when-empty"]
        self.state["velocities"] = jnp.where(empty, 0 if still else rigid + jnp.sqrt(slack) * drawn, drawn)

    def particle_velocity_covariances(self, key: Array) -> None:
        d, sums = self.d, self.state["sums"]
        rows, columns = np.tril_indices(d)
        place = np.zeros((d, d), int)
        place[rows, columns] = place[columns, rows] = np.arange(len(rows))
        first = sums[:, 1 + d : 1 + 2 * d]
        shift = self.state["pivots"][:, d : 2 * d] - self.state["velocities"]
        scatter = sums[:, -1 - len(rows) : -1][:, place] + outer(shift, first + self.counts() * shift)
        scatter += outer(first, shift)
        self.redraw(key, "velocity_covariances", self.given["velocity_scale"] + scatter, self.counts(), 1)

    def particle_features(self, key: Array) -> None:
        noise, variances = self.given["variances"][1], self.given["feature_variances"]
        precision = 1 / variances + self.counts() / noise
        mean = (self.given["feature_means"] / variances + self.totals()[:, 2 * self.d :] / noise) / precision
        self.state["features"] = mean + jax.random.normal(key, mean.shape) / jnp.sqrt(precision)

    def cluster_memberships(self, key: Array) -> None:
        offsets = self.state["means"][:, None] - self.state["cluster_means"]
        precision, determinant = invert(self.state["cluster_covariances"])
        gaps = self.state["velocities"][:, None] - self.state["translations"] - apply(self.spins(), offsets)
        distances = jnp.sum(offsets * apply(precision, offsets) + gaps**2 / self.given["variances"][0], axis=2)
        scores = self.state["cluster_log_weights"] - 0.5 * (jnp.log(determinant) + distances)
        self.state["memberships"] = categorical(key, scores)

    def cluster_weights(self, key: Array) -> None:
        concentration = self.settings["model"]["cluster-concentration"]
        self.state["cluster_log_weights"] = log_dirichlet(key, concentration + self.sizes()[:, 0])

    def cluster_means(self, key: Array) -> None:
        pull = self.spins().mT / self.given["variances"][0]
        prior = 1 / self.settings["model"]["cluster-mean-variance"]
        each = invert(self.state["cluster_covariances"])[0] + pull @ self.spins()
        unexplained = self.by_cluster(self.state["velocities"]) - self.sizes() * self.state["translations"]
        shift = apply(each, self.by_cluster(self.state["means"])) - apply(pull, unexplained)
        self.state["cluster_means"] = normal_from_precision(
            key, prior * jnp.eye(self.d) + self.sizes()[..., None] * each, shift + prior * self.given["cluster_centre"]
        )

    def cluster_covariances(self, key: Array) -> None:
        scatter = self.by_cluster(outer(self.offsets(), self.offsets()))
        self.redraw(key, "cluster_covariances", self.given["cluster_scale"] + scatter, self.sizes(), 0)

    def cluster_rotations(self, key: Array) -> None:
        moved = self.offsets() + self.state["velocities"] - self.state["translations"][self.state["memberships"]]
        evidence = self.by_cluster(outer(moved, self.offsets())).reshape(-1, self.d**2) / self.given["variances"][0]
        grid = self.given["rotation_grid"]
        chosen = categorical(key, evidence @ (grid - jnp.eye(self.d).ravel()).T + self.given["rotation_prior"])
        self.state["rotations"] = grid[chosen].reshape(-1, self.d, self.d)

    def cluster_translations(self, key: Array) -> None:
        unexplained = self.by_cluster(self.state["velocities"]) - apply(self.spins(), self.by_cluster(self.offsets()))
        grid = self.given["translation_grid"]
        scores = (unexplained @ grid.T - 0.5 * self.sizes() * jnp.sum(grid**2, axis=1)) / self.given["variances"][0]
        self.state["translations"] = grid[categorical(key, scores + self.given["translation_prior"])]

    def redraw(self, key: Array, name: str, scale: Array, counts: Array, prior: int) -> None:
        """An inverse-Wishart draw by Bartlett's decomposition. It leaves out our eigenvalue guards, to JAX's gain."""
        first, second = jax.random.split(key)
        degrees = self.given["degrees"][prior] + counts - jnp.arange(self.d)[::-1]
        diagonal = jnp.sqrt(2 * jax.random.gamma(first, degrees / 2))
        bartlett = jnp.tril(jax.random.normal(second, scale.shape), -1) + diagonal[..., None] * jnp.eye(self.d)
        root = jnp.linalg.cholesky(scale)
        drawn = root @ invert(bartlett.mT @ bartlett)[0] @ root.mT
        few = counts[..., None] < self.settings["inference"]["guards"]["min-members"]
        self.state[name] = jnp.where(few, self.state[name], drawn)

    def counts(self) -> Array:
        return self.state["sums"][:, :1]

    def totals(self) -> Array:
        pivots = self.state["pivots"]
        return self.state["sums"][:, 1 : 1 + pivots.shape[1]] + self.counts() * pivots

    def spins(self) -> Array:
        return self.state["rotations"] - jnp.eye(self.d)

    def offsets(self) -> Array:
        return self.state["means"] - self.state["cluster_means"][self.state["memberships"]]

    def by_cluster(self, values: Array) -> Array:
        return jax.ops.segment_sum(values, self.state["memberships"], len(self.state["cluster_means"]))

    def sizes(self) -> Array:
        return self.by_cluster(jnp.ones_like(self.state["means"][:, :1]))
