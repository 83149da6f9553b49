package org.genmatter.internal.evaluation.benchmark;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.apache.commons.lang3.StringUtils;
import org.apache.commons.lang3.math.NumberUtils;
import org.genmatter.internal.core.geometry.Pose;
import org.genmatter.internal.core.math.Vectors;
import org.genmatter.internal.io.storage.Location;
import org.genmatter.internal.io.storage.TextFile;

/** Text files with some numbers on each line, and comments after #. */
public final class NumberRows {
    private NumberRows() {}

    /** Each line must have so many. */
    public static List<double[]> read(Location file, int count) {
        List<String> lines = TextFile.read(file)
                .lines()
                .map(line -> line.replaceFirst("#.*", "").strip())
                .toList();
        return IntStream.range(0, lines.size())
                .filter(line -> !lines.get(line).isEmpty())
                .mapToObj(line -> {
                    double[] numbers = Arrays.stream(lines.get(line).split("[\\s,]+"))
                            .mapToDouble(word -> NumberUtils.toDouble(word, Double.NaN))
                            .toArray();
                    if (numbers.length != count || !Double.isFinite(Vectors.sum(numbers))) {
                        throw file.invalid("line " + (line + 1) + " must have " + count + " numbers, but is '"
                                + StringUtils.abbreviate(lines.get(line), 80) + "'");
                    }
                    return numbers;
                })
                .toList();
    }

    /** A path in TUM's format, by time. */
    public static NavigableMap<Double, Pose> poses(Location file) {
        NavigableMap<Double, Pose> path = new TreeMap<>();
        for (double[] row : read(file, 8)) {
            double[] quaternion = Arrays.copyOfRange(row, 4, 8);
            if (Math.abs(Vectors.dot(quaternion, quaternion) - 1) > 0.05) {
                throw file.invalid("the quaternion at "
                        + BigDecimal.valueOf(row[0]).toPlainString() + " does not have the length one");
            }
            path.put(row[0], Pose.ofQuaternion(quaternion, Arrays.copyOfRange(row, 1, 4)));
        }
        return path;
    }
}
