"""The point pass in JAX with pruning, and the choice between it and the dense one.

XLA needs fixed shapes, so the tiles are ranked, and each of two groups scores a fixed number of particles.
"""

from functools import partial

import jax
import jax.numpy as jnp
from jax import Array
from point_pass import Tuning, Variables, centres, dense_pass, mixture, quadratic_terms, score, with_outliers

# Candidates are counted within so many nats of a tile's highest bound, which ranks the tiles.
REACH = 40


def tiled(given: Variables, size: int) -> Variables:
    """What is given, with the points in tiles and each tile's box. That is done once for a frame."""
    points = given["points"]
    tiles = jnp.pad(points, ((0, -len(points) % size), (0, 0)), mode="edge").reshape(-1, size, points.shape[1])
    low, high = jnp.min(tiles, axis=1), jnp.max(tiles, axis=1)
    return given | {"tiles": tiles, "middles": (low + high) / 2, "radii": (high - low) / 2}


def bounds(parts: tuple[Array, Array, Array], means: Array, feature_variance: Array, given: Variables) -> Array:
    """An upper bound on each particle's score in each tile's box."""
    peaks, position, motion = parts
    d = position.shape[-1]
    middles, radii = given["middles"], given["radii"]
    squares = jnp.zeros((len(middles), len(means)))
    for start, precision in ((0, position), (d, motion)):
        whitener = jnp.nan_to_num(jnp.linalg.cholesky(precision)).mT
        for row in range(d):
            axes = whitener[:, row]
            offsets = middles[:, start : start + d] @ axes.T - jnp.sum(axes * means[:, start : start + d], axis=1)
            squares += jnp.maximum(jnp.abs(offsets) - radii[:, start : start + d] @ jnp.abs(axes).T, 0) ** 2
    for c in range(2 * d, means.shape[1]):
        squares += (
            jnp.maximum(jnp.abs(middles[:, c, None] - means[:, c]) - radii[:, c, None], 0) ** 2 / feature_variance
        )
    return peaks - 0.5 * squares


def pruned_pass(
    state: Variables, given: Variables, uniforms: Array, velocity: bool, outliers: bool, tuning: Tuning
) -> tuple[Array, Array]:
    count, d = state["means"].shape
    points = given["points"]
    feature_variance = given["variances"][1]
    parts = mixture(state, feature_variance, velocity)
    means = centres(state)

    def draw(tile: tuple[Array, Array, Array]) -> tuple[Array, Array]:
        values, chances, chosen = tile
        some, some_means = jax.tree.map(lambda table: table[chosen], (parts, means))
        scores = score(values, some, some_means, feature_variance, tuning)
        if outliers:
            scores = with_outliers(scores, values, d, given["outliers"])
        weights = jnp.exp(scores - jnp.max(scores, axis=1, keepdims=True))
        ends = jnp.cumsum(weights, axis=1) if tuning.scan else weights @ jnp.triu(jnp.ones((scores.shape[1],) * 2))
        places = jnp.sum(ends[:, :-1] <= chances[:, None] * ends[:, -1:], axis=1)
        # A tile's sums are one more product, which spares a scatter for every point. Filling has a negative chance.
        drawn = jax.nn.one_hot(jnp.where(chances < 0, -1, places), len(chosen))
        return jnp.append(chosen, count)[places], drawn.T @ quadratic_terms(values - drawn @ some_means, d)

    chances = jnp.pad(uniforms, (0, -len(points) % tuning.block), constant_values=-1).reshape(-1, tuning.block)
    highest = bounds(parts, means, feature_variance, given)
    groups: list[tuple[Array | slice, int]] = [(slice(None), tuning.kept)]
    if tuning.narrow and len(highest) >= 4:
        order = jnp.argsort(-jnp.sum(highest > jnp.max(highest, axis=1, keepdims=True) - REACH, axis=1))
        groups = [(order[: len(order) // 4], tuning.kept), (order[len(order) // 4 :], tuning.narrow)]
    labels, totals = jnp.zeros(chances.shape, jnp.int32), []
    for group, kept in groups:
        chosen = jnp.sort(jax.lax.top_k(highest[group], kept)[1], axis=1)
        drawn, sums = jax.lax.map(draw, (given["tiles"][group], chances[group], chosen), batch_size=tuning.together)
        labels = labels.at[group].set(drawn)
        totals.append(jax.ops.segment_sum(sums.reshape(chosen.size, -1), chosen.ravel(), count))
    return labels.ravel()[: len(points)], sum(totals[1:], totals[0])


@partial(jax.jit, static_argnames=("velocity", "outliers", "tuning"))
def assign(
    state: Variables, given: Variables, uniforms: Array, key: Array, velocity: bool, outliers: bool, tuning: Tuning
) -> tuple[Array, Array]:
    if 0 < tuning.kept < len(state["means"]):
        return pruned_pass(state, given, uniforms, velocity, outliers, tuning)
    return dense_pass(state, given, uniforms, key, velocity, outliers, tuning)
