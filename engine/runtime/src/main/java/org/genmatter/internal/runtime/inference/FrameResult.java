package org.genmatter.internal.runtime.inference;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.genmatter.api.LabelMap;
import org.genmatter.internal.core.scene.PoseLog;
import org.genmatter.internal.core.scene.Poses;
import org.genmatter.internal.core.tracker.TrackedFrame;
import org.genmatter.internal.perception.estimators.OpenCv;
import org.genmatter.internal.perception.layers.FrameLayers;
import org.genmatter.internal.perception.video.View;
import org.genmatter.internal.runtime.points.FollowedPoint;

/**
 * One frame and what the tracker made of it and of the user's points.
 *
 * @param poses where a scene is inferred
 */
public record FrameResult(View view, TrackedFrame tracked, List<FollowedPoint> points, Optional<Poses> poses) {
    public FrameResult(View view, TrackedFrame tracked) {
        this(view, tracked, List.of(), Optional.empty());
    }

    /** The same with its poses in a unit of length of which the present one is so many. */
    FrameResult scaled(double unit, boolean toMetres) {
        return new FrameResult(view, tracked, points, poses.map(found -> found.scaled(unit, toMetres)));
    }

    /** The objects on the grid. Outliers, and pixels with no point, are background. */
    public LabelMap objects() {
        return new LabelMap(view.grid(), tracked.bySite(view.grid().area(), l -> tracked.objects()[l], 0));
    }

    /** Each site's cluster plus one, with zero for outliers. */
    public LabelMap segments() {
        return new LabelMap(view.grid(), tracked.bySite(view.grid().area(), l -> tracked.segments()[l] + 1, 0));
    }

    /** What the model holds to be one thing: an object where it infers objects, and otherwise a cluster. */
    public LabelMap groups() {
        return tracked.relabels() ? objects() : segments();
    }

    /** The toolkit's semi-supervised rules know only the first mask's objects, and refuse any other label. */
    public FrameResult withoutDiscovered() {
        return new FrameResult(
                view,
                tracked.withoutDiscovered(),
                points,
                poses.map(found -> new Poses(
                        found.worldFromCamera(),
                        found.worldFromObject().headMap(tracked.givenObjects(), true),
                        found.depths(),
                        found.metric())));
    }

    /** Adds its poses to a log, and returns the new lines. */
    public List<PoseLog.Line> lines(PoseLog log) {
        return poses.map(found -> log.add(tracked.frame(), found)).orElse(List.of());
    }

    /** Each particle's red, green and blue from 0 to 255, or NaN if the points have no colour. */
    public double[][] colours() {
        double[][] features = tracked.particles().features();
        if (!tracked.colored() || features[0].length < 3) {
            return Stream.generate(() -> new double[] {Double.NaN, Double.NaN, Double.NaN})
                    .limit(features.length)
                    .toArray(double[][]::new);
        }
        byte[] lab = new byte[3 * features.length];
        for (int i = 0; i < lab.length; i++) {
            lab[i] = (byte) Math.max(0, Math.min(255, Math.round(FrameLayers.LAB_UNIT * features[i / 3][i % 3])));
        }
        byte[] rgb = OpenCv.rgb(lab);
        return IntStream.range(0, features.length)
                .mapToObj(l -> new double[] {rgb[3 * l] & 255, rgb[3 * l + 1] & 255, rgb[3 * l + 2] & 255})
                .toArray(double[][]::new);
    }

    /**
     * An object's probability at each pixel.
     *
     * @param owners each pixel's particle, or −1 for an outlier, which is background
     * @param beliefs each particle's probability of each label
     */
    public static float[] probability(int[] owners, double[][] beliefs, int object) {
        float[] plane = new float[owners.length];
        double[] background = {1};
        for (int i = 0; i < plane.length; i++) {
            double[] belief = owners[i] < 0 ? background : beliefs[owners[i]];
            plane[i] = object >= 0 && object < belief.length ? (float) belief[object] : 0;
        }
        return plane;
    }
}
