package org.genmatter.internal.core.inference;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.genmatter.internal.core.geometry.Pose;
import org.genmatter.internal.core.math.Vectors;
import org.genmatter.internal.core.scene.Poses;
import org.genmatter.internal.core.scene.SceneFrame;
import org.jspecify.annotations.Nullable;

/**
 * Carries the camera and the labelled objects from frame to frame. Each label moves with the body that most of its
 * tracks are on, and keeps its unit of length through the depths of those tracks. It never changes.
 *
 * @param byLabel zero is the world
 */
public record Courses(Map<Integer, Course> byLabel) {
    public static final Courses START = new Courses(Map.of());

    /** With fewer tracks than this, a label's body is not known. */
    private static final int FEWEST = 4;

    /**
     * One label, as the next frame's camera will see it.
     *
     * @param fit that of the body that it moved with, or −1
     * @param unit the label's lengths in one of that body's
     * @param inverseDepths its tracks', in the label's unit
     */
    public record Course(Pose cameraFromLabel, long fit, double unit, Map<Integer, Double> inverseDepths) {
        Course coasting(Pose by) {
            return new Course(by.after(cameraFromLabel), fit, unit, Map.of());
        }
    }

    /** What the pixels alone say of an object: its centre, and how it moves to the next frame. */
    public record Glance(double[] centre, Pose motion) {}

    /** A frame's poses, and the courses into the next. */
    public record Step(Poses poses, Courses next) {}

    /**
     * Takes a frame.
     *
     * @param labelOf each track's label
     * @param inSight the labels that the frame shows
     * @param glance stands in for a label that has too few tracks
     */
    public Step through(
            SceneFrame frame,
            ToIntFunction<SceneFrame.Point> labelOf,
            Set<Integer> inSight,
            IntFunction<Optional<Glance>> glance) {
        Map<Integer, Course> next = new TreeMap<>();
        Course world = byLabel.getOrDefault(0, new Course(Pose.IDENTITY, -1, 1, Map.of()));
        Pose worldFromCamera = world.cameraFromLabel.inverse();
        next.put(
                0,
                frame.parts().isEmpty()
                        ? world.coasting(Pose.IDENTITY)
                        : follow(
                                world,
                                frame,
                                0,
                                frame.points().stream()
                                        .filter(point -> point.part() == 0)
                                        .toList()));
        Map<Integer, List<SceneFrame.Point>> tracks =
                frame.points().stream().collect(Collectors.groupingBy(labelOf::applyAsInt));
        NavigableMap<Integer, Pose> poses = new TreeMap<>();
        for (int label : Stream.concat(inSight.stream(), byLabel.keySet().stream())
                .filter(label -> label > 0)
                .collect(Collectors.toSet())) {
            List<SceneFrame.Point> own = tracks.getOrDefault(label, List.of()).stream()
                    .collect(Collectors.groupingBy(SceneFrame.Point::part, TreeMap::new, Collectors.toList()))
                    .values()
                    .stream()
                    .max(Comparator.comparingInt(List::size))
                    .orElse(List.of());
            Optional<Glance> seen =
                    own.size() < FEWEST && inSight.contains(label) ? glance.apply(label) : Optional.empty();
            Course old = byLabel.get(label);
            if (old == null && own.isEmpty() && seen.isEmpty()) {
                continue;
            }
            Course course = old != null && (own.size() < FEWEST || sameBody(old, frame, own))
                    ? old
                    : placed(old, frame, own, seen);
            if (inSight.contains(label)) {
                poses.put(label, worldFromCamera.after(course.cameraFromLabel));
            }
            next.put(
                    label,
                    own.size() >= FEWEST || (old == null && seen.isEmpty())
                            ? follow(course, frame, own.get(0).part(), own)
                            : withoutTracks(course, frame, seen));
        }
        return new Step(new Poses(worldFromCamera, poses, new double[0], false), new Courses(next));
    }

    /** A track's depth in a label's unit of length, if the label last moved with that track's body, and else NaN. */
    public double depth(int label, SceneFrame frame, SceneFrame.Point point) {
        Course course = byLabel.get(label);
        return course == null || course.fit != frame.parts().get(point.part()).fit()
                ? Double.NaN
                : course.unit * point.place()[2];
    }

    private static boolean sameBody(Course old, SceneFrame frame, List<SceneFrame.Point> own) {
        return old.fit == frame.parts().get(own.get(0).part()).fit()
                || own.stream().anyMatch(point -> old.inverseDepths.containsKey(point.track()));
    }

    /** A new label has the camera's axes, about its middle. One that was lost goes on from the turn that it had. */
    private static Course placed(
            @Nullable Course old, SceneFrame frame, List<SceneFrame.Point> own, Optional<Glance> seen) {
        double[] centre = seen.map(Glance::centre)
                .orElseGet(() -> Vectors.medians(
                        own.stream().map(SceneFrame.Point::place).toList()));
        double unit = old == null || frame.measured()
                ? 1
                : Math.abs(old.cameraFromLabel.translation()[2]) / centre[2];
        return new Course(
                new Pose((old == null ? Pose.IDENTITY : old.cameraFromLabel).rotation(), Vectors.scale(unit, centre)),
                -1,
                unit,
                Map.of());
    }

    private static Course follow(Course course, SceneFrame frame, int index, List<SceneFrame.Point> own) {
        SceneFrame.Part part = frame.parts().get(index);
        double[] ratios = own.stream()
                .mapToDouble(point -> point.inverseDepth() / course.inverseDepths.getOrDefault(point.track(), 0.0))
                .filter(ratio -> ratio > 0 && Double.isFinite(ratio))
                .toArray();
        double unit = frame.measured()
                ? 1
                : part.fit() == course.fit || ratios.length == 0 ? course.unit : Vectors.median(ratios);
        Pose motion = part.motion().scaled(unit);
        return new Course(
                motion.after(course.cameraFromLabel),
                part.fit(),
                unit,
                own.stream()
                        .filter(point -> point.inverseDepth() > 0)
                        .collect(Collectors.toMap(
                                SceneFrame.Point::track,
                                point -> 1 / (unit * part.motion().apply(point.place())[2]))));
    }

    /**
     * Its body carries it for as long as that is known. Then it moves as its pixels do, or with no pixels it rests in
     * the picture.
     */
    private static Course withoutTracks(Course course, SceneFrame frame, Optional<Glance> seen) {
        return course.coasting(frame.parts().stream()
                .filter(part -> part.fit() == course.fit && part.object() > 0)
                .findFirst()
                .map(part -> part.motion().scaled(course.unit))
                .or(() -> seen.map(glance -> glance.motion.scaled(
                        frame.measured() ? 1 : course.cameraFromLabel.translation()[2] / glance.centre[2])))
                .orElse(Pose.IDENTITY));
    }
}
