package org.genmatter;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.genmatter.api.FloatImage;
import org.genmatter.api.LabelMap;
import org.genmatter.api.Size;
import org.genmatter.internal.core.math.Groups;
import org.genmatter.internal.core.tracker.BodyMotion;
import org.genmatter.internal.core.tracker.TrackedFrame;
import org.genmatter.internal.io.cameras.Calibration;
import org.genmatter.internal.runtime.inference.FrameResult;

/**
 * One tracked frame. Pixels are those of the video, from its top left. It never changes, and holds two bytes a pixel
 * and the particles, but none of the frame's points, so a whole video's results can be kept.
 */
public final class MatterFrame {
    private final int index;
    private final Size size;
    private final Size grid;

    /** For each site of the grid, its particle, or −1. */
    private final short[] owners;

    private final List<Particle> particles;
    private final long[] ids;
    private final double[][] beliefs;
    private final List<Cluster> clusters;
    private final List<TrackedPoint> points;
    private final Map<Integer, Motion> motions = new TreeMap<>();
    private final Optional<Pose> cameraPose;
    private final Map<Integer, Pose> objectPoses = new TreeMap<>();

    MatterFrame(FrameResult frame, Size size) {
        TrackedFrame tracked = frame.tracked();
        this.size = size;
        index = tracked.frame();
        grid = frame.view().grid();
        int[] bySite = tracked.bySite(grid.area(), l -> l, -1);
        owners = new short[bySite.length];
        for (int site = 0; site < owners.length; site++) {
            owners[site] = (short) bySite[site];
        }
        Calibration camera = frame.view().camera().resized(grid, size);
        particles = IntStream.range(0, tracked.particles().size())
                .mapToObj(l -> particle(tracked, l, camera))
                .toList();
        ids = IntStream.range(0, particles.size())
                .mapToLong(tracked::particleId)
                .toArray();
        beliefs = tracked.beliefs();
        cameraPose = frame.poses()
                .map(poses -> new Pose(
                        list(poses.worldFromCamera().translation()),
                        list(poses.worldFromCamera().quaternion())));
        frame.poses()
                .ifPresent(poses -> poses.worldFromObject()
                        .forEach((object, pose) ->
                                objectPoses.put(object, new Pose(list(pose.translation()), list(pose.quaternion())))));
        points = frame.points().stream()
                .map(point -> new TrackedPoint(
                        point.number(), point.in(size, grid)[0], point.in(size, grid)[1], point.visible()))
                .toList();
        int[] sizes =
                Groups.sizes(tracked.particles().clusters(), tracked.clusters().size());
        clusters = IntStream.range(0, sizes.length)
                .mapToObj(k -> new Cluster(k, sizes[k], motion(BodyMotion.ofCluster(tracked.clusters(), k))))
                .toList();
        particles.stream()
                .filter(particle -> particle.points() > 0)
                .forEach(particle ->
                        motions.computeIfAbsent(particle.object(), object -> motion(tracked.objectMotion(object))));
    }

    /** The frame's number, from zero. */
    public int index() {
        return index;
    }

    /** The width in pixels. */
    public int width() {
        return size.width();
    }

    /** The height in pixels. */
    public int height() {
        return size.height();
    }

    /** The object at a pixel, or zero for the background. */
    public int objectAt(int x, int y) {
        return objectOf(particleAt(x, y));
    }

    /** The index in {@link #particles} of the particle that owns a pixel, or −1 for an outlier. */
    public int particleAt(int x, int y) {
        return owners[
                grid.clippedIndex(
                        (Objects.checkIndex(x, width()) + 0.5) * grid.width() / width(),
                        (Objects.checkIndex(y, height()) + 0.5) * grid.height() / height())];
    }

    /** The object at every pixel. */
    public LabelMap mask() {
        return ownerMap().map(this::objectOf);
    }

    /** One plane: at every pixel, the probability that its particle is the object's. Object zero is the background. */
    public FloatImage probability(int object) {
        return new FloatImage(
                size, new float[][] {FrameResult.probability(ownerMap().labels(), beliefs, object)});
    }

    /** The particles. A place in this list passes to a new particle when its old one dies: see {@link #particleId}. */
    public List<Particle> particles() {
        return particles;
    }

    /** The id of the particle at an index. It lasts as long as the particle does, and is never given to another. */
    public long particleId(int particle) {
        return ids[particle];
    }

    /** The caller's own points, in the order in which they were given. */
    public List<TrackedPoint> points() {
        return points;
    }

    /** The rigid clusters, with their motion. */
    public List<Cluster> clusters() {
        return clusters;
    }

    /**
     * The rigid motion of each object in sight, by its label. That of the background, under zero, undoes the camera's.
     */
    public Map<Integer, Motion> objectMotions() {
        return Collections.unmodifiableMap(motions);
    }

    /** The camera's pose, under a preset that infers a scene. */
    public Optional<Pose> cameraPose() {
        return cameraPose;
    }

    /** The pose of each object in sight, by its label, under such a preset. */
    public Map<Integer, Pose> objectPoses() {
        return Collections.unmodifiableMap(objectPoses);
    }

    private int objectOf(int particle) {
        return particle < 0 ? 0 : particles.get(particle).object();
    }

    private LabelMap ownerMap() {
        return new LabelMap(
                        grid,
                        IntStream.range(0, owners.length)
                                .map(site -> owners[site])
                                .toArray())
                .resized(size);
    }

    private static Particle particle(TrackedFrame tracked, int l, Calibration camera) {
        double[] mean = tracked.particles().means()[l];
        double[] centre = camera.project(mean);
        return new Particle(
                tracked.segments()[l],
                tracked.objects()[l],
                tracked.counts()[l],
                centre[0],
                centre[1],
                list(mean),
                list(tracked.particles().velocities()[l]),
                list(tracked.particles().covariances()[l].matrix()));
    }

    private static Motion motion(BodyMotion motion) {
        return new Motion(list(motion.centre()), list(motion.translation()), list(motion.rotation()));
    }

    private static List<Double> list(double[] values) {
        return Arrays.stream(values).boxed().toList();
    }
}
