package org.genmatter.internal.runtime.points;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.genmatter.api.FeatureExtractor;
import org.genmatter.api.FloatImage;
import org.genmatter.api.LabelMap;
import org.genmatter.api.Picture;
import org.genmatter.api.Size;
import org.genmatter.internal.core.math.Vectors;
import org.genmatter.internal.core.model.Box;
import org.genmatter.internal.perception.estimators.Crop;
import org.genmatter.internal.perception.estimators.Resize;

/** Recognises points on one object, by a network's features of a crop around it. That undoes the drift of flow. */
final class PointMatcher {
    private static final int SIDE = 448;

    /** The features are compared on a lattice of this side. */
    private static final int CELLS = 64;

    /** The cosine that is worth a nat, and the least at which a point counts as recognised. */
    private static final double TEMPERATURE = 0.05;

    private static final double LEAST_LIKENESS = 0.25;

    /** The scale of a point's error, as a share of the square root of its object's area. */
    private static final double SPREAD = 0.5;

    /** The weight of a point's latest look beside its first. */
    private static final float LATELY = 0.3f;

    /** A match this many cells from where flow put the point only confirms that, since flow is the finer. */
    private static final double CLOSE = 2.5;

    private final Box box;
    private final float[][] features = new float[CELLS * CELLS][];
    private final int[] inside;
    private final double area;

    private PointMatcher(FloatImage coarse, Box box, LabelMap labels, int object) {
        this.box = box;
        area = Arrays.stream(labels.labels()).filter(label -> label == object).count();
        inside = IntStream.range(0, features.length)
                .filter(cell ->
                        labels.labels()[labels.size().clippedIndex(centre(cell)[0] + 0.5, centre(cell)[1] + 0.5)]
                                == object)
                .toArray();
        float[][] planes = Resize.byCentres(coarse, new Size(CELLS, CELLS)).planes();
        float[] means = new float[planes.length];
        for (int c = 0; c < planes.length; c++) {
            for (float value : planes[c]) {
                means[c] += value / features.length;
            }
        }
        Arrays.setAll(features, cell -> unit(planes, means, cell));
    }

    /** A matcher, unless the object is out of sight. */
    static Optional<PointMatcher> of(FeatureExtractor extractor, Picture picture, LabelMap labels, int object) {
        Box tight = Box.around(labels.size(), site -> labels.labels()[site] == object);
        Box box = tight.grown(Math.max(tight.width(), tight.height()) / 4, labels.size());
        return Optional.of(box)
                .filter(some -> !some.isEmpty())
                .map(some -> new PointMatcher(
                        extractor.features(new Crop(box, labels.size(), SIDE).of(picture)), box, labels, object));
    }

    /** The point where it is recognised, if it is. A new one learns its look. */
    Optional<FollowedPoint> recognise(FollowedPoint point) {
        if (point.first().length == 0) {
            int cell = new Size(CELLS, CELLS)
                    .clippedIndex(
                            (point.place()[0] + 0.5 - box.left()) * CELLS / box.width(),
                            (point.place()[1] + 0.5 - box.top()) * CELLS / box.height());
            return Optional.of(point).filter(FollowedPoint::visible).map(seen -> seen.lookingLike(features[cell]));
        }
        int best = -1;
        double bestScore = Double.NEGATIVE_INFINITY;
        for (int cell : inside) {
            double score = likeness(point, cell) / TEMPERATURE
                    - 2 * Math.log1p(Vectors.squaredDistance(centre(cell), point.place()) / (SPREAD * SPREAD * area));
            best = score > bestScore ? cell : best;
            bestScore = Math.max(score, bestScore);
        }
        if (best < 0 || likeness(point, best) < LEAST_LIKENESS) {
            return Optional.empty();
        }
        boolean close =
                Vectors.squaredDistance(centre(best), point.place()) < CLOSE * CLOSE * box.area() / features.length;
        return Optional.of(point.movedTo(close ? point.place() : centre(best), true, new double[2])
                .lookingLike(features[best]));
    }

    private double likeness(FollowedPoint point, int cell) {
        float sum = 0;
        for (int c = 0; c < features[cell].length; c++) {
            sum += features[cell][c] * (point.first()[c] + LATELY * (point.lately()[c] - point.first()[c]));
        }
        return sum;
    }

    private double[] centre(int cell) {
        return new double[] {
            box.left() + (cell % CELLS + 0.5) * box.width() / CELLS - 0.5,
            box.top() + (Math.floorDiv(cell, CELLS) + 0.5) * box.height() / CELLS - 0.5
        };
    }

    private static float[] unit(float[][] planes, float[] means, int cell) {
        float[] vector = new float[planes.length];
        float square = 1e-20f;
        for (int c = 0; c < vector.length; c++) {
            vector[c] = planes[c][cell] - means[c];
            square += vector[c] * vector[c];
        }
        float scale = (float) (1 / Math.sqrt(square));
        for (int c = 0; c < vector.length; c++) {
            vector[c] *= scale;
        }
        return vector;
    }
}
