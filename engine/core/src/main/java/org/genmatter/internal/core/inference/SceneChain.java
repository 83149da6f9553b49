package org.genmatter.internal.core.inference;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.genmatter.internal.core.geometry.Pose;
import org.genmatter.internal.core.math.Vectors;
import org.genmatter.internal.core.scene.Body;
import org.genmatter.internal.core.scene.Scene;

/**
 * Joins windows that overlap into one scene. An object keeps its number through the tracks that two windows share, and
 * its unit of length through their depths.
 */
final class SceneChain {
    private final List<Course> courses = new ArrayList<>();

    /**
     * For each track: how sure the windows were of each object, summed; how many there were; and its latest object
     * other than the world.
     */
    private final List<Map<Integer, Double>> votes;

    private final int[] windows;
    private final int[] latest;

    /** An object's poses so far, the last window that had it, its number there, and that window's unit of length. */
    private record Course(NavigableMap<Integer, Pose> poses, WindowResult last, int object, double unit) {}

    SceneChain(int tracks) {
        votes = Stream.<Map<Integer, Double>>generate(TreeMap::new)
                .limit(tracks)
                .toList();
        windows = new int[tracks];
        latest = new int[tracks];
    }

    /**
     * A start for a window's search: its tracks' objects so far, numbered from zero. The world keeps those that have
     * too few companions.
     */
    int[] start(int[] tracks) {
        Map<Integer, Long> sizes = Arrays.stream(tracks)
                .boxed()
                .collect(Collectors.groupingBy(track -> latest[track], TreeMap::new, Collectors.counting()));
        List<Integer> kept = sizes.keySet().stream()
                .filter(id -> id > 0 && sizes.getOrDefault(id, 0L) >= Patch.SMALLEST)
                .toList();
        return Arrays.stream(tracks)
                .map(track -> 1 + kept.indexOf(latest[track]))
                .toArray();
    }

    void add(WindowResult next) {
        Set<Integer> taken = new HashSet<>();
        List<Integer> largestFirst = IntStream.range(0, next.bodies().size())
                .boxed()
                .filter(object -> object == 0 || next.members(object).length > 0)
                .sorted(Comparator.comparingInt(
                        object -> object == 0 ? Integer.MIN_VALUE : -next.members(object).length))
                .toList();
        for (int object : largestFirst) {
            int[] members = next.members(object);
            int id = object == 0
                    ? 0
                    : Arrays.stream(members)
                            .mapToObj(n -> latest[next.tracks()[n]])
                            .filter(old -> old > 0 && !taken.contains(old))
                            .collect(Collectors.groupingBy(old -> old, TreeMap::new, Collectors.counting()))
                            .entrySet()
                            .stream()
                            .max(Map.Entry.comparingByValue())
                            .map(Map.Entry::getKey)
                            .orElse(courses.size());
            taken.add(id);
            extend(id, next, object);
            for (int n : members) {
                int track = next.tracks()[n];
                votes.get(track).merge(id, next.probabilities()[n], Double::sum);
                windows[track]++;
                latest[track] = id > 0 ? id : latest[track];
            }
        }
    }

    /**
     * A track that no window had says nothing, and gets the world with the world's share of the others. Objects count
     * down from the largest.
     */
    Scene finish(int firstFrame, int lastFrame) {
        int[] ids = votes.stream()
                .mapToInt(own -> own.entrySet().stream()
                        .max(Map.Entry.comparingByValue())
                        .map(Map.Entry::getKey)
                        .orElse(0))
                .toArray();
        double still = IntStream.range(0, ids.length)
                .filter(track -> windows[track] > 0)
                .mapToDouble(track -> ids[track] == 0 ? 1 : 0)
                .average()
                .orElse(1);
        List<Integer> order = IntStream.concat(IntStream.of(0), Arrays.stream(ids))
                .distinct()
                .boxed()
                .sorted(Comparator.comparingLong(id -> id == 0
                        ? Long.MIN_VALUE
                        : -Arrays.stream(ids).filter(other -> other == id).count()))
                .toList();
        List<NavigableMap<Integer, Pose>> poses = courses.isEmpty()
                ? List.of(new TreeMap<>(Map.of(firstFrame, Pose.IDENTITY)))
                : order.stream().map(id -> courses.get(id).poses).toList();
        NavigableMap<Integer, Pose> world = poses.get(0);
        world.putIfAbsent(firstFrame, world.firstEntry().getValue());
        world.putIfAbsent(lastFrame, world.lastEntry().getValue());
        Pose back = world.firstEntry().getValue().inverse();
        world.replaceAll((frame, pose) -> pose.after(back));
        poses.forEach(SceneChain::bridge);
        return new Scene(
                Arrays.stream(ids).map(order::indexOf).toArray(),
                IntStream.range(0, ids.length)
                        .mapToDouble(track -> windows[track] == 0
                                ? still
                                : votes.get(track).getOrDefault(ids[track], 0.0) / windows[track])
                        .toArray(),
                poses);
    }

    /** The new poses take over in the middle of the frames that both have. */
    private void extend(int id, WindowResult next, int object) {
        int origin = next.window().frames()[0];
        Body body = next.bodies().get(object);
        IntSummaryStatistics seen = (id == 0
                        ? IntStream.range(0, body.length())
                        : Arrays.stream(next.members(object))
                                .flatMap(n -> Arrays.stream(
                                        next.window().tracks().get(n).frames())))
                .map(frame -> origin + frame)
                .summaryStatistics();
        if (id == courses.size()) {
            courses.add(new Course(new TreeMap<>(), next, object, 1));
            IntStream.rangeClosed(seen.getMin(), seen.getMax())
                    .forEach(frame -> courses.get(id).poses.put(frame, body.pose(frame - origin)));
            return;
        }
        Course old = courses.get(id);
        int end = old.poses.lastKey();
        int seam = Math.max(seen.getMin(), Math.min(seen.getMax(), (seen.getMin() + end) / 2));
        double[] ratios = Arrays.stream(next.members(object))
                .map(n -> next.tracks()[n])
                .mapToDouble(track -> next.inverseDepth(track, object, seam)
                        / old.last.inverseDepth(
                                track, old.object, Math.max(old.last.window().frames()[0], Math.min(seam, end))))
                .filter(ratio -> ratio > 0 && Double.isFinite(ratio))
                .toArray();
        double unit = old.unit * (ratios.length == 0 ? 1 : Vectors.median(ratios));
        Pose kept = requireNonNullElse(old.poses.floorEntry(seam), old.poses.firstEntry())
                .getValue();
        // A body that was lost is found again where it now is, and its turn goes on from the last that was known.
        Pose atSeam = id > 0 && seam > end
                ? new Pose(
                        kept.rotation(), body.pose(seam - origin).scaled(unit).translation())
                : kept;
        Pose back = body.pose(seam - origin).inverse();
        IntStream.rangeClosed(seam, seen.getMax())
                .forEach(frame -> old.poses.put(
                        frame,
                        body.pose(frame - origin).after(back).scaled(unit).after(atSeam)));
        courses.set(id, new Course(old.poses, next, object, unit));
    }

    /** Gives a pose to each frame that lies between two that have one. */
    private static void bridge(NavigableMap<Integer, Pose> poses) {
        List<Map.Entry<Integer, Pose>> known = List.copyOf(new TreeMap<>(poses).entrySet());
        for (int n = 1; n < known.size(); n++) {
            int from = known.get(n - 1).getKey();
            int to = known.get(n).getKey();
            for (int frame = from + 1; frame < to; frame++) {
                poses.put(
                        frame,
                        known.get(n - 1)
                                .getValue()
                                .towards(known.get(n).getValue(), (double) (frame - from) / (to - from)));
            }
        }
    }
}
