package org.genmatter.internal.core.factors;

import java.util.Arrays;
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

    private static final int RELINEARISATIONS = 2;
    private static final int REWEIGHTINGS = 4;

    private final Window window;
    private final SceneModel model;

    /** One over the noise of each step of each track. */
    private final double[][] precision;

    private final double[] counted;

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
        precision = window.tracks().stream()
                .map(track -> IntStream.range(1, track.length())
                        .mapToDouble(k -> 1 / noise(track, k))
                        .toArray())
                .toArray(double[][]::new);
        counted = window.tracks().stream()
                .mapToDouble(track -> Math.sqrt(track.length() - 1.0))
                .toArray();
    }

    /** The standard deviation of the step that ends on a sighting, as X / Z. */
    public double noise(Track track, int sighting) {
        int frames = window.frames()[track.frames()[sighting]] - window.frames()[track.frames()[sighting - 1]];
        double dx = track.x()[sighting] - track.x()[sighting - 1];
        double dy = track.y()[sighting] - track.y()[sighting - 1];
        return model.noise() / window.focal() * Math.sqrt(frames) + model.noiseShare() * Math.sqrt(dx * dx + dy * dy);
    }

    public Fit[] fit(Body body, int[] tracks) {
        Reprojection errors = new Reprojection(body, window.tracks().get(0), precision[0]);
        Fit[] fits = new Fit[tracks.length];
        for (int n = 0; n < tracks.length; n++) {
            errors.load(window.tracks().get(tracks[n]), precision[tracks[n]]);
            fits[n] = fit(
                    errors,
                    tracks[n],
                    body.isWorld() ? model.worldRelief() : Math.hypot(model.bodyRelief(), body.radius()));
        }
        return fits;
    }

    private Fit fit(Reprojection errors, int track, double spread) {
        double local = model.localRelief();
        double errorPower = ERROR_DEGREES / 2 + counted[track];
        double errorScale = counted[track] / precision[track].length / ERROR_DEGREES;
        double depthPower = (DEPTH_DEGREES + 1) / 2;
        double depthScale = 1 / (DEPTH_DEGREES * spread * spread);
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
     * taken one deviation to either side of its nearness, which gives the mean over the Gaussian.
     */
    public void linearise(Body body, int[] tracks, Fit[] fits, double factor, NormalEquations into) {
        Reprojection errors = new Reprojection(body, window.tracks().get(0), precision[0]);
        int width = Reprojection.WIDTH;
        int free = Body.FREEDOM;
        double[][] sides = new double[2][2 * width * body.length()];
        double[] row = new double[3 * free];
        double[] coupling = new double[free * body.length()];
        for (int n = 0; n < tracks.length; n++) {
            Track track = window.tracks().get(tracks[n]);
            Fit fit = fits[n];
            errors.load(track, precision[tracks[n]]);
            errors.differentiate(fit.nearness - fit.deviation, sides[0]);
            errors.differentiate(fit.nearness + fit.deviation, sides[1]);
            Arrays.fill(coupling, 0);
            for (int k = 1; k < track.length(); k++) {
                int[] frames = {track.frames()[k - 1], track.frames()[k], track.frames()[track.anchor()]};
                double weight = fit.weight * precision[tracks[n]][k - 1] * precision[tracks[n]][k - 1] / 2;
                for (int axis = 0; axis < 2; axis++) {
                    int now = (2 * k + axis) * width;
                    int before = now - 2 * width;
                    double byDepth = Math.sqrt(factor * fit.looseness)
                            * weight
                            * (sides[1][now] - sides[1][before] - sides[0][now] + sides[0][before])
                            / 2;
                    for (double[] side : sides) {
                        for (int c = 0; c < free; c++) {
                            row[c] = -side[before + 1 + c];
                            row[free + c] = side[now + 1 + c];
                            row[2 * free + c] = side[now + 1 + free + c] - side[before + 1 + free + c];
                        }
                        into.add(frames, row, side[now] - side[before], factor * weight);
                        for (int c = 0; c < row.length; c++) {
                            coupling[free * frames[c / free] + c % free] += byDepth * row[c];
                        }
                    }
                }
            }
            // A point at infinity cannot give way.
            if (fit.nearness > 0) {
                into.eliminate(coupling, track.frames()[0], track.frames()[track.length() - 1]);
            }
        }
    }
}
