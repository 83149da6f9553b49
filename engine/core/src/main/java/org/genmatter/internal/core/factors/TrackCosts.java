package org.genmatter.internal.core.factors;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.genmatter.internal.core.scene.Body;
import org.genmatter.internal.core.scene.Track;
import org.genmatter.internal.core.scene.Window;

/**
 * The cost of each track on a body, with its depth and the scale of its noise integrated out.
 *
 * <p>The errors have a Student density, in which n steps count as √n. So has the nearness, around one. Neighbours share
 * most of their depth, so only the rest is a track's own. The integral over that is the best bound that a Gaussian
 * gives, which makes a track pay for the depths that its body's motion rules out.
 */
public final class TrackCosts {
    private static final double ERROR_DEGREES = 4;
    private static final double DEPTH_DEGREES = 4;

    /** The world has both the sky and the ground at one's feet. */
    private static final double WORLD_DEGREES = 1;

    private static final int RELINEARISATIONS = 2;
    private static final int REWEIGHTINGS = 4;

    /** The sightings in a frame that are enough for the Hessian. */
    private static final int STEERING = 50;

    /** Where depths are measured, the world may have any. */
    private static final double ANY_RELIEF = 10;

    private final Window window;
    private final SceneModel model;

    /** One over the noise of each step of each track. */
    private final double[][] precision;

    private final double[] powers;
    private final BitSet measured = new BitSet();

    /**
     * A track's place on a body.
     *
     * @param deviation the posterior's standard deviation of its own part of the nearness
     * @param weight twice the cost's derivative by the sum of the squared errors
     * @param looseness the variance of the whole nearness, over that of its own part
     */
    public record Fit(double cost, double nearness, double deviation, double weight, double looseness) {}

    public TrackCosts(Window window, SceneModel model) {
        this.window = window;

        this.model = model;
        IntStream.range(0, window.size())
                .filter(track -> Arrays.stream(window.tracks().get(track).inverseDepths())
                        .anyMatch(value -> value > 0))
                .forEach(measured::set);
        precision = window.tracks().stream()
                .map(track -> IntStream.range(1, track.length())
                        .mapToDouble(k -> 1 / noise(track, k))
                        .toArray())
                .toArray(double[][]::new);
        powers = window.tracks().stream().mapToDouble(TrackCosts::power).toArray();
    }

    /** The standard deviation of the step that ends on a sighting, as X / Z. */
    public double noise(Track track, int sighting) {
        int frames = window.frames()[track.frames()[sighting]] - window.frames()[track.frames()[sighting - 1]];
        double dx = track.x()[sighting] - track.x()[sighting - 1];
        double dy = track.y()[sighting] - track.y()[sighting - 1];
        return model.stepNoise(frames, window.focal() * Math.sqrt(dx * dx + dy * dy)) / window.focal();
    }

    /** The power of a track's Student density, which grows with the steps that count. */
    public static double power(Track track) {
        return ERROR_DEGREES / 2 + Math.sqrt(track.length() - 1.0);
    }

    public Fit[] fit(Body body, int[] tracks) {
        Reprojection errors = new Reprojection(body, window.tracks().get(0), precision[0], model.depthNoise());
        Fit[] fits = new Fit[tracks.length];
        for (int n = 0; n < tracks.length; n++) {
            errors.load(window.tracks().get(tracks[n]), precision[tracks[n]]);
            fits[n] = fit(
                    errors,
                    tracks[n],
                    body.isWorld()
                            ? (window.isMeasured() ? ANY_RELIEF : model.worldRelief())
                            : Math.hypot(model.bodyRelief(), body.radius()),
                    body.isWorld() ? WORLD_DEGREES : DEPTH_DEGREES);
        }
        return fits;
    }

    private Fit fit(Reprojection errors, int track, double spread, double degrees) {
        // A depth that is measured is no freedom, and so has no price.
        double local = measured.get(track) ? SceneModel.NO_RELIEF : model.localRelief();
        double errorPower = powers[track];
        double errorScale = (errorPower - ERROR_DEGREES / 2) / precision[track].length / ERROR_DEGREES;
        double depthPower = (degrees + 1) / 2;
        double depthScale = 1 / (degrees * spread * spread);
        // It starts by trusting the track, since a depth that is far off would otherwise stay there as an outlier.
        double weight = 2 * errorPower * errorScale;
        double pull = 1 / (spread * spread);
        double nearness = 1;
        double variance = 0;
        double whole = 0;
        double square = 0;
        double offset = 0;
        for (int pass = 0; pass <= RELINEARISATIONS; pass++) {
            Reprojection.Parabola parabola = errors.around(nearness);
            for (int round = 0; round < (pass < RELINEARISATIONS ? 1 : REWEIGHTINGS); round++) {
                variance = 1 / (weight * parabola.curvature() + 1 / (local * local));
                whole = 1 / (weight * parabola.curvature() + pull);
                nearness = Math.max(
                        0, whole * (weight * (parabola.curvature() * parabola.nearness() - parabola.slope()) + pull));
                square = parabola.at(nearness) + parabola.curvature() * variance;
                offset = (nearness - 1) * (nearness - 1);
                weight = pass == 0 ? weight : 2 * errorPower * errorScale / (1 + errorScale * square);
                pull = 2 * depthPower * depthScale / (1 + depthScale * offset);
            }
        }
        double deviation = Math.sqrt(variance);
        double cost = errorPower * Math.log(1 + errorScale * square)
                + depthPower * Math.log(1 + depthScale * offset)
                - Math.log(deviation / local)
                + (variance / (local * local) - 1) / 2;
        return new Fit(cost, nearness, deviation, weight, whole / variance);
    }

    /**
     * Adds the costs of some tracks, times a factor, with their depths eliminated by the Schur complement. Each is
     * taken one deviation to either side of its nearness, which gives the mean over the Gaussian. The gradient is of
     * all of them. The Hessian only steers the steps, so an even sample stands for all there.
     */
    public void linearise(Body body, int[] tracks, Fit[] fits, double factor, NormalEquations into) {
        Reprojection errors = new Reprojection(body, window.tracks().get(0), precision[0], model.depthNoise());
        double[][] sides = new double[2][Reprojection.AXES * Reprojection.WIDTH * body.length()];
        int every = Math.max(1, window.sightings(tracks) / (STEERING * body.length()));
        for (int n = 0; n < tracks.length; n++) {
            Track track = window.tracks().get(tracks[n]);
            Fit fit = fits[n];
            errors.load(track, precision[tracks[n]]);
            errors.differentiate(fit.nearness - fit.deviation, sides[0]);
            errors.differentiate(fit.nearness + fit.deviation, sides[1]);
            for (double[] side : sides) {
                slope(track, precision[tracks[n]], side, factor * fit.weight / 2, into);
            }
            if (n % every == 0) {
                curve(track, precision[tracks[n]], sides, fit, factor * every, into);
            }
        }
    }

    /** An error of place counts by its change since the last sighting, and one of depth by itself. */
    private static void slope(Track track, double[] precision, double[] side, double weight, NormalEquations into) {
        int stride = Reprojection.AXES * Reprojection.WIDTH;
        for (int k = 0; k < track.length(); k++) {
            for (int axis = 0; axis < (track.hasDepth(k) ? Reprojection.AXES : 2); axis++) {
                int at = k * stride + axis * Reprojection.WIDTH;
                double pull = axis == 2
                        ? side[at]
                        : (k == 0 ? 0 : precision[k - 1] * precision[k - 1] * (side[at] - side[at - stride]))
                                + (k == precision.length
                                        ? 0
                                        : precision[k] * precision[k] * (side[at] - side[at + stride]));
                into.slope(track.frames()[k], side, at + 1, weight * pull);
                into.slope(track.frames()[track.anchor()], side, at + 1 + Body.FREEDOM, weight * pull);
            }
        }
    }

    private void curve(
            Track track, double[] precision, double[][] sides, Fit fit, double factor, NormalEquations into) {
        int free = Body.FREEDOM;
        double[] row = new double[3 * free];
        double[] coupling = new double[free * window.length()];
        for (int k = 0; k < track.length(); k++) {
            int[] frames = {track.frames()[Math.max(0, k - 1)], track.frames()[k], track.frames()[track.anchor()]};
            for (int axis = k == 0 ? 2 : 0; axis < (track.hasDepth(k) ? Reprojection.AXES : 2); axis++) {
                int now = (Reprojection.AXES * k + axis) * Reprojection.WIDTH;
                int before = axis < 2 ? now - Reprojection.AXES * Reprojection.WIDTH : now;
                int earlier = axis < 2 ? 1 : 0;
                double weight = fit.weight * (axis < 2 ? precision[k - 1] * precision[k - 1] : 1);
                Arrays.fill(row, 0);
                for (double[] side : sides) {
                    NormalEquations.addBlock(row, 0, side, before + 1, -0.5 * earlier);
                    NormalEquations.addBlock(row, free, side, now + 1, 0.5);
                    NormalEquations.addBlock(row, 2 * free, side, now + 1 + free, 0.5);
                    NormalEquations.addBlock(row, 2 * free, side, before + 1 + free, -0.5 * earlier);
                }
                into.curve(frames, row, factor * weight);
                double byDepth = Math.sqrt(factor * fit.looseness)
                        * weight
                        * (sides[1][now] - sides[0][now] - earlier * (sides[1][before] - sides[0][before]))
                        / 2;
                for (int block = 0; block < frames.length; block++) {
                    NormalEquations.addBlock(coupling, free * frames[block], row, free * block, byDepth);
                }
            }
        }
        // A point at infinity cannot give way.
        if (fit.nearness > 0) {
            into.eliminate(coupling, track.frames()[0], track.frames()[track.length() - 1]);
        }
    }
}
