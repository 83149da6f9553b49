package org.genmatter.internal.evaluation.rigid;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.genmatter.internal.core.tracker.BodyMotion;
import org.genmatter.internal.io.storage.Location;
import org.genmatter.internal.io.storage.TextFile;

/** The file of a scene's true motions, which has the columns of the {@code objects} table. */
final class TrueMotions {
    static final String FILE = "motions.csv";
    private static final String HEADER = "frame,object,x,y,z,tx,ty,tz,rx,ry,rz";

    private TrueMotions() {}

    /** One object's motion from one frame to the next. */
    record Row(int frame, int object, BodyMotion motion) {}

    static void write(Location file, List<Map<Integer, BodyMotion>> frames) {
        StringBuilder text = new StringBuilder(HEADER + "\n");
        for (int frame = 0; frame < frames.size(); frame++) {
            for (Map.Entry<Integer, BodyMotion> object : frames.get(frame).entrySet()) {
                BodyMotion motion = object.getValue();
                text.append(frame).append(',').append(object.getKey());
                Stream.of(motion.centre(), motion.translation(), motion.rotation())
                        .flatMapToDouble(Arrays::stream)
                        .forEach(value -> text.append(',').append((float) value));
                text.append('\n');
            }
        }
        file.write(text.toString());
    }

    static List<Row> read(Location file) {
        List<String> lines =
                TextFile.read(file).lines().filter(line -> !line.isBlank()).toList();
        if (lines.isEmpty() || !lines.get(0).strip().equals(HEADER)) {
            throw file.invalid("its first line must be " + HEADER);
        }
        return lines.stream()
                .skip(1)
                .map(line -> {
                    if (!line.matches("\\d+,\\d+(,-?\\d+(\\.\\d+)?([eE][-+]?\\d+)?){9}")) {
                        throw file.invalid("expected 11 numbers between commas, but found '" + line + "'");
                    }
                    double[] v = Arrays.stream(line.split(","))
                            .mapToDouble(Double::parseDouble)
                            .toArray();
                    return new Row(
                            (int) v[0],
                            (int) v[1],
                            new BodyMotion(
                                    Arrays.copyOfRange(v, 2, 5),
                                    Arrays.copyOfRange(v, 5, 8),
                                    Arrays.copyOfRange(v, 8, 11)));
                })
                .toList();
    }
}
