"""The point pass in JAX: draw each point's particle, and sum each particle's moments.

A score is a quadratic form, so a block of points against all particles can be one matrix product.
"""

from dataclasses import dataclass

import jax
import jax.numpy as jnp
import numpy as np
from jax import Array

Variables = dict[str, Array]

# The factor by which the authors inflate the velocity covariance to take velocity out of a pass.
INFLATION = 1e14


@dataclass(frozen=True)
class Tuning:
    """How the pass is run. The peer reports the fastest choice."""

    block: int
    gumbel: bool
    kept: int = 0
    """If above zero, each block scores only so many particles, those with the highest bounds on its box."""
    direct: bool = False
    """Whether scores come from differences. The product cancels in single precision where particles are very sharp."""
    together: int = 1
    """How many of those pruned blocks make one batch."""
    narrow: int = 0
    """If above zero, the three quarters of the blocks that have the fewest candidates score only so many."""
    scan: bool = False
    """Whether a pruned block's chances are summed by a scan, and not by a product with a triangle."""
    vectorised: bool = False
    """Whether chains are an axis of every array. If not, one compiled loop takes them in turn."""


def quadratic_terms(points: Array, d: int) -> Array:
    """One, each column, the position and velocity products, and the features' squared length."""
    rows, columns = np.tril_indices(d)
    products = [points[:, start + rows] * points[:, start + columns] for start in (0, d)]
    squares = jnp.sum(points[:, 2 * d :] ** 2, axis=1, keepdims=True)
    return jnp.concatenate([jnp.ones_like(squares), points, *products, squares], axis=1)


def centres(state: Variables) -> Array:
    """Each particle's means, in the order of the points' columns."""
    return jnp.concatenate([state["means"], state["velocities"], state["features"]], axis=1)


def invert(matrices: Array) -> tuple[Array, Array]:
    """Inverses and determinants of symmetric 2x2 or 3x3 matrices. Cofactors beat LAPACK at this size."""
    if matrices.shape[-1] == 2:
        adjugate = matrices[..., ::-1, ::-1] * jnp.array([[1.0, -1.0], [-1.0, 1.0]])
    else:
        adjugate = jnp.cross(jnp.roll(matrices, -1, axis=-2), jnp.roll(matrices, -2, axis=-2))
    determinant = jnp.sum(adjugate[..., 0, :] * matrices[..., 0, :], axis=-1)
    return adjugate / determinant[..., None, None], determinant


def mixture(state: Variables, feature_variance: Array, velocity: bool) -> tuple[Array, Array, Array]:
    """Each particle's peak score, and its position and velocity precisions."""
    d = state["means"].shape[1]
    position, position_determinant = invert(state["covariances"])
    motion, motion_determinant = invert(state["velocity_covariances"])
    peaks = (
        state["log_weights"]
        - 0.5 * (jnp.log(position_determinant) + jnp.log(motion_determinant))
        - d * jnp.log(2 * jnp.pi)
        - 0.5 * state["features"].shape[1] * jnp.log(2 * jnp.pi * feature_variance)
    )
    if velocity:
        return peaks, position, motion
    return peaks - 0.5 * d * np.log(INFLATION), position, jnp.zeros_like(motion)


def coefficients(parts: tuple[Array, Array, Array], offsets: Array, feature_variance: Array) -> Array:
    """The scores as coefficients of the quadratic terms, for means at the given offsets from the origin."""
    peaks, position, motion = parts
    d = position.shape[-1]
    rows, columns = np.tril_indices(d)
    linear = jnp.concatenate(
        [
            jnp.sum(position * offsets[:, None, :d], axis=2),
            jnp.sum(motion * offsets[:, None, d : 2 * d], axis=2),
            offsets[:, 2 * d :] / feature_variance,
        ],
        axis=1,
    )
    constant = peaks - 0.5 * jnp.sum(linear * offsets, axis=1)
    halves = np.where(rows == columns, -0.5, -1.0)
    quadratic = [precision[:, rows, columns] * halves for precision in (position, motion)]
    last = jnp.full((len(peaks), 1), -0.5 / feature_variance)
    return jnp.concatenate([constant[:, None], linear, *quadratic, last], axis=1)


def score(
    values: Array, parts: tuple[Array, Array, Array], means: Array, feature_variance: Array, tuning: Tuning
) -> Array:
    """A block of points against some particles."""
    peaks, position, motion = parts
    d = position.shape[-1]
    if not tuning.direct:
        # Centring each block lessens the cancellation.
        return quadratic_terms(values - values[0], d) @ coefficients(parts, means - values[0], feature_variance).T
    gaps = [values[:, c, None] - means[:, c] for c in range(means.shape[1])]
    squares = [gap * gap / feature_variance for gap in gaps[2 * d :]]
    for start, precision in ((0, position), (d, motion)):
        for row, column in zip(*np.tril_indices(d), strict=True):
            weight = precision[:, row, column] * (1 if row == column else 2)
            squares.append(weight * gaps[start + row] * gaps[start + column])
    return peaks - 0.5 * sum(squares)


def inverse_cdf(scores: Array, uniforms: Array) -> Array:
    """Draws a column for each row: first a group of 32 and then one of those, which spares a long cumulative sum."""
    width = 32
    padded = jnp.pad(scores, ((0, 0), (0, -scores.shape[1] % width)), constant_values=-jnp.inf)
    weights = jnp.exp(padded - jnp.max(scores, axis=1, keepdims=True)).reshape(len(scores), -1, width)
    totals = jnp.sum(weights, axis=2)
    ends = totals @ jnp.triu(jnp.ones((totals.shape[1],) * 2))
    target = uniforms[:, None] * ends[:, -1:]
    group = jnp.sum(ends[:, :-1] <= target, axis=1)
    passed = jnp.sum(jnp.where(jnp.arange(totals.shape[1]) < group[:, None], totals, 0), axis=1, keepdims=True)
    within = weights[jnp.arange(len(scores)), group] @ jnp.triu(jnp.ones((width, width)))
    return jnp.minimum(width * group + jnp.sum(passed + within[:, :-1] <= target, axis=1), scores.shape[1] - 1)


def with_outliers(scores: Array, values: Array, d: int, outliers: Array) -> Array:
    """The scores, with the outlier component's as a last column."""
    weight, shape, rate, constant = outliers
    speed = jnp.maximum(jnp.linalg.norm(values[:, d : 2 * d], axis=1, keepdims=True), 1e-30)
    return jnp.concatenate([scores, jnp.log(weight) + constant + (shape - 1) * jnp.log(speed) - rate * speed], axis=1)


def dense_pass(
    state: Variables, given: Variables, uniforms: Array, key: Array, velocity: bool, outliers: bool, tuning: Tuning
) -> tuple[Array, Array]:
    """Each point's particle, with one past the last for an outlier, and the sums about the particles' means."""
    count, d = state["means"].shape
    points = given["points"]
    feature_variance = given["variances"][1]
    parts = mixture(state, feature_variance, velocity)
    means = centres(state)

    def draw(block: tuple[Array, Array, Array]) -> Array:
        values, chances, block_key = block
        scores = score(values, parts, means, feature_variance, tuning)
        if outliers:
            scores = with_outliers(scores, values, d, given["outliers"])
        return jax.random.categorical(block_key, scores) if tuning.gumbel else inverse_cdf(scores, chances)

    blocks = -(-len(points) // tuning.block)
    size = -(-len(points) // blocks)
    spare = blocks * size - len(points)
    pieces = (
        jnp.pad(points, ((0, spare), (0, 0)), mode="edge").reshape(blocks, size, -1),
        jnp.pad(uniforms, (0, spare)).reshape(blocks, size),
        jax.random.split(key, blocks),
    )
    labels = jax.lax.map(draw, pieces).reshape(-1)[: len(points)]
    return labels, jax.ops.segment_sum(quadratic_terms(points - means[labels], d), labels, count)
