package org.genmatter.internal.core.inference;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.IntSummaryStatistics;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.IntConsumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.genmatter.internal.core.math.Groups;
import org.genmatter.internal.core.scene.PoseLog;
import org.genmatter.internal.core.scene.Scene;
import org.genmatter.internal.core.scene.SceneFrame;
import org.genmatter.internal.core.scene.Sightings;
import org.genmatter.internal.core.scene.Track;

/** Explains tracks that are all known beforehand. Each gets the object that its frames were surest of. */
public final class WholeScene {
    private WholeScene() {}

    /** At least one track must have a sighting. The listener is told how many more frames are done. */
    public static Scene of(SceneSmoother smoother, List<Track> tracks, IntConsumer onFrames) {
        IntSummaryStatistics seen = tracks.stream()
                .flatMapToInt(track -> Arrays.stream(track.frames()))
                .summaryStatistics();
        List<Map<Integer, Double>> votes = Stream.<Map<Integer, Double>>generate(TreeMap::new)
                .limit(tracks.size())
                .toList();
        int[] counts = new int[tracks.size()];
        List<PoseLog.Line> lines = new ArrayList<>();
        PoseLog log = new PoseLog();
        Courses courses = Courses.START;
        Iterator<Sightings> unread = IntStream.rangeClosed(seen.getMin(), seen.getMax())
                .mapToObj(frame -> sightings(tracks, frame))
                .iterator();
        SceneReader reader =
                new SceneReader(smoother, () -> unread.hasNext() ? Optional.of(unread.next()) : Optional.empty());
        onFrames.accept(seen.getMin());
        for (int index = seen.getMin(); index <= seen.getMax(); index++) {
            SceneFrame frame = reader.at(index - seen.getMin());
            for (SceneFrame.Point point : frame.points()) {
                votes.get(point.track()).merge(frame.objectOf(point), point.probability(), Double::sum);
                counts[point.track()]++;
            }
            Courses.Step moved = courses.through(
                    frame,
                    frame::objectOf,
                    frame.points().stream().map(frame::objectOf).collect(Collectors.toSet()),
                    object -> Optional.empty());
            courses = moved.next();
            lines.addAll(log.add(index, moved.poses()));
            onFrames.accept(1);
        }
        return decided(votes, counts, lines);
    }

    /**
     * A track that no window had says nothing, and gets the world with the world's share of the others. Objects count
     * down from the largest.
     */
    private static Scene decided(List<Map<Integer, Double>> votes, int[] counts, List<PoseLog.Line> lines) {
        int[] ids = votes.stream()
                .mapToInt(own -> own.entrySet().stream()
                        .max(Map.Entry.comparingByValue())
                        .map(Map.Entry::getKey)
                        .orElse(0))
                .toArray();
        double still = IntStream.range(0, ids.length)
                .filter(track -> counts[track] > 0)
                .mapToDouble(track -> ids[track] == 0 ? 1 : 0)
                .average()
                .orElse(1);
        int[] sizes = Groups.sizes(ids, 1 + Arrays.stream(ids).max().orElse(0));
        List<Integer> order = IntStream.range(0, sizes.length)
                .filter(id -> id == 0 || sizes[id] > 0)
                .boxed()
                .sorted(Comparator.comparingInt(id -> id == 0 ? Integer.MIN_VALUE : -sizes[id]))
                .toList();
        return new Scene(
                Arrays.stream(ids).map(order::indexOf).toArray(),
                IntStream.range(0, ids.length)
                        .mapToDouble(track -> counts[track] == 0
                                ? still
                                : votes.get(track).getOrDefault(ids[track], 0.0) / counts[track])
                        .toArray(),
                lines.stream()
                        .filter(line -> order.contains(line.object()))
                        .map(line -> new PoseLog.Line(line.frame(), order.indexOf(line.object()), line.pose()))
                        .toList());
    }

    private static Sightings sightings(List<Track> tracks, int frame) {
        int[] present = IntStream.range(0, tracks.size())
                .filter(n -> tracks.get(n).indexOf(frame) >= 0)
                .toArray();
        return new Sightings(
                present,
                Arrays.stream(present)
                        .mapToObj(tracks::get)
                        .map(track -> track.place(track.indexOf(frame)))
                        .toArray(double[][]::new));
    }
}
