package org.genmatter.internal.core.scene;

import static java.util.Objects.requireNonNullElse;

import java.io.Serializable;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.lang3.ArrayUtils;
import org.genmatter.internal.core.geometry.Pose;

/**
 * Turns each frame's poses into lines. An object that comes back into sight first gets a line for each frame that hid
 * it.
 */
public final class PoseLog implements Serializable {
    private static final long serialVersionUID = 1L;

    public static final String FOLDER = "poses";
    public static final String HEADER = "# frame tx ty tz qx qy qz qw\n";

    private final Map<Integer, Line> latest = new TreeMap<>();

    /** A pose in the world. Object 0 is the camera. */
    public record Line(int frame, int object, Pose pose) implements Serializable {
        /** The place, and then the quaternion. */
        public double[] numbers() {
            return ArrayUtils.addAll(pose.translation(), pose.quaternion());
        }

        /** As TUM's format has it, after a time. */
        public String text(String time) {
            return Arrays.stream(numbers())
                    .mapToObj(value -> BigDecimal.valueOf(value)
                            .setScale(9, RoundingMode.HALF_EVEN)
                            .stripTrailingZeros()
                            .toPlainString())
                    .collect(Collectors.joining(" ", time + " ", "\n"));
        }
    }

    /** The file of an object's lines, or for zero that of the camera's. */
    public static String path(int object) {
        return FOLDER + (object == 0 ? "/camera.txt" : "/object-" + object + ".txt");
    }

    public List<Line> add(int frame, Poses poses) {
        List<Line> lines = new ArrayList<>(List.of(new Line(frame, 0, poses.worldFromCamera())));
        poses.worldFromObject().forEach((object, pose) -> {
            Line now = new Line(frame, object, pose);
            Line last = requireNonNullElse(latest.put(object, now), now);
            IntStream.range(last.frame + 1, frame)
                    .forEach(hidden -> lines.add(new Line(
                            hidden,
                            object,
                            last.pose.towards(pose, (double) (hidden - last.frame) / (frame - last.frame)))));
            lines.add(now);
        });
        return lines;
    }
}
