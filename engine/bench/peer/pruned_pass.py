"""The point pass in JAX with pruning, and the choice between it and the dense one.

XLA needs fixed shapes, so every tile scores the same number of particles.
"""

from functools import partial

import jax
import jax.numpy as jnp
from jax import Array
from point_pass import Tuning, Variables, centres, dense_pass, mixture, quadratic_terms, score, with_outliers


def likeliest(
    parts: tuple[Array, Array, Array], means: Array, feature_variance: Array, blocks: Array, kept: int
) -> Array:
    """The particles with the highest bounds on each block's box, in the order of their indices."""
    peaks, position, motion = parts
    d = position.shape[-1]
    low, high = jnp.min(blocks, axis=1), jnp.max(blocks, axis=1)
    middles, radii = (low + high) / 2, (high - low) / 2
    squares = jnp.zeros((len(blocks), len(means)))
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
    return jnp.sort(jax.lax.top_k(peaks - 0.5 * squares, kept)[1], axis=1)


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
        ends = jnp.exp(scores - jnp.max(scores, axis=1, keepdims=True)) @ jnp.triu(jnp.ones((scores.shape[1],) * 2))
        places = jnp.sum(ends[:, :-1] <= chances[:, None] * ends[:, -1:], axis=1)
        # A tile's sums are one more product, which spares a scatter for every point. Filling has a negative chance.
        drawn = jax.nn.one_hot(jnp.where(chances < 0, -1, places), tuning.kept)
        return jnp.append(chosen, count)[places], drawn.T @ quadratic_terms(values - drawn @ some_means, d)

    spare = -len(points) % tuning.block
    tiles = jnp.pad(points, ((0, spare), (0, 0)), mode="edge").reshape(-1, tuning.block, points.shape[1])
    chances = jnp.pad(uniforms, (0, spare), constant_values=-1).reshape(-1, tuning.block)
    chosen = likeliest(parts, means, feature_variance, tiles, tuning.kept)
    labels, sums = jax.lax.map(draw, (tiles, chances, chosen), batch_size=tuning.together)
    return labels.ravel()[: len(points)], jax.ops.segment_sum(sums.reshape(chosen.size, -1), chosen.ravel(), count)


@partial(jax.jit, static_argnames=("velocity", "outliers", "tuning"))
def assign(
    state: Variables, given: Variables, uniforms: Array, key: Array, velocity: bool, outliers: bool, tuning: Tuning
) -> tuple[Array, Array]:
    if 0 < tuning.kept < len(state["means"]):
        return pruned_pass(state, given, uniforms, velocity, outliers, tuning)
    return dense_pass(state, given, uniforms, key, velocity, outliers, tuning)
