package org.genmatter.internal.evaluation.paths;

import java.util.Arrays;
import java.util.List;
import java.util.NavigableMap;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.SingularOps_DDRM;
import org.genmatter.internal.core.geometry.Pose;
import org.genmatter.internal.core.math.Moments;
import org.genmatter.internal.core.math.Vectors;
import org.genmatter.internal.evaluation.metrics.Score;

/** How far a camera's path is from the true one, on the frames that have a true pose. */
final class PathErrors {
    static final String PLACE = "place_error";
    static final String TURN = "turn_error";

    private PathErrors() {}

    /** A path whose scale is unknown gets the best one. A camera that stays in one place has no error of place. */
    static List<Score> of(NavigableMap<Integer, Pose> truth, List<Pose> found, boolean metric) {
        NavigableMap<Integer, Pose> known = truth.headMap(found.size(), false);
        Pose trueBack = known.firstEntry().getValue().inverse();
        Pose foundBack = found.get(known.firstKey()).inverse();
        double turn = Math.sqrt(known.entrySet().stream()
                .mapToDouble(pose -> Math.pow(
                        trueBack.after(pose.getValue()).degreesFrom(foundBack.after(found.get(pose.getKey()))), 2))
                .average()
                .orElseThrow());
        double place = placeError(
                centred(known.values().stream()),
                centred(known.keySet().stream().map(found::get)),
                metric);
        return Stream.of(new Score(-1, 0, TURN, turn), new Score(-1, 0, PLACE, place))
                .filter(score -> Double.isFinite(score.value()))
                .toList();
    }

    /** After Umeyama's alignment (PAMI 1991), over the true places' RMS distance from their mean. */
    private static double placeError(DMatrixRMaj truth, DMatrixRMaj found, boolean metric) {
        DMatrixRMaj cross = CommonOps_DDRM.multTransA(truth, found, null);
        double[] values = SingularOps_DDRM.singularValues(cross);
        Arrays.sort(values);
        double shared = values[2] + values[1] + Math.signum(CommonOps_DDRM.det(cross)) * values[0];
        double trueSquare = Vectors.dot(truth.data, truth.data);
        double foundSquare = Vectors.dot(found.data, found.data);
        double scale = metric ? 1 : foundSquare == 0 ? 0 : shared / foundSquare;
        return Math.sqrt(Math.max(0, trueSquare - 2 * scale * shared + scale * scale * foundSquare) / trueSquare);
    }

    private static DMatrixRMaj centred(Stream<Pose> path) {
        List<double[]> places = path.map(Pose::translation).toList();
        double[] mean = Moments.of(places, 3).mean();
        return new DMatrixRMaj(
                places.stream().map(place -> Vectors.subtract(place, mean)).toArray(double[][]::new));
    }
}
