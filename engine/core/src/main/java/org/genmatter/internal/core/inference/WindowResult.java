package org.genmatter.internal.core.inference;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.genmatter.internal.core.factors.Bonds;
import org.genmatter.internal.core.factors.Density;
import org.genmatter.internal.core.factors.Smoothness;
import org.genmatter.internal.core.factors.TrackCosts;
import org.genmatter.internal.core.math.Vectors;
import org.genmatter.internal.core.scene.Body;
import org.genmatter.internal.core.scene.SceneFrame;
import org.genmatter.internal.core.scene.Track;
import org.genmatter.internal.core.scene.Window;

/**
 * A window's bodies on all of its frames, and the body of each of its tracks.
 *
 * @param tracks the video's number of each of the window's tracks, in ascending order
 * @param heads for each body, the largest of those that are one object with it
 * @param probabilities of each track's object
 */
record WindowResult(
        Window window,
        int[] tracks,
        List<Body> bodies,
        int[] heads,
        int[] labels,
        double[] probabilities,
        List<TrackCosts.Fit[]> fits) {
    private static final int STEPS = 10;
    private static final int FEWEST_INNER = 8;

    /** The most tracks to which the poses of the world are fitted, and those of another body. */
    private static final int WORLD_TRACKS = 10_000;

    private static final int BODY_TRACKS = 200;

    /**
     * Fills in the frames between the key frames, and the tracks that are too short to be on two of those.
     *
     * @param keyed the place of each of the window's tracks among those of the key frames, or a negative number
     */
    static WindowResult of(Window window, int[] tracks, int[] keyed, Density keys, Explanation found) {
        int[] heads = Attachment.objects(found, keys);
        TrackCosts costs = new TrackCosts(window, keys.model());
        BodySolver solver = new BodySolver(
                window, new TrackCosts(window, keys.model().forPoses()), new Smoothness(window, keys.model()));
        int[] all = IntStream.range(0, tracks.length).toArray();
        List<Body> bodies = IntStream.range(0, heads.length)
                .mapToObj(body -> {
                    Body start =
                            filledIn(found.bodies().get(body), keys.window().frames(), window.frames());
                    // The world also gets the briefest tracks, which are its nearest and carry its unit of length
                    // along.
                    int[] members = body == 0
                            ? Arrays.stream(all)
                                    .filter(n -> keyed[n] < 0 || heads[found.labels()[keyed[n]]] == 0)
                                    .toArray()
                            : inner(body, keyed, keys.bonds(), found.labels());
                    return heads[body] > 0
                            ? solver.solid(start, members, BODY_TRACKS)
                            : solver.solve(
                                            start,
                                            members,
                                            body == 0 ? STEPS : 0,
                                            body == 0 ? WORLD_TRACKS : BODY_TRACKS)
                                    .body();
                })
                .toList();
        double[] rarity = IntStream.range(0, heads.length)
                .mapToDouble(body -> keys.rarity(found.members(body).length))
                .toArray();
        List<TrackCosts.Fit[]> fits =
                bodies.stream().map(body -> costs.fit(body, all)).toList();
        WindowResult result =
                new WindowResult(window, tracks, bodies, heads, new int[all.length], new double[all.length], fits);
        for (int n : all) {
            int key = keyed[n];
            double[] shares = Vectors.softmax(IntStream.range(0, heads.length)
                    .mapToDouble(body -> -rarity[body]
                            - (key < 0
                                    ? fits.get(body)[n].cost()
                                    : found.costs().get(body)[key]
                                            + keys.bonds().cost(found.labels(), key, body)))
                    .toArray());
            int label = key < 0 ? Vectors.indexOfMax(shares) : found.labels()[key];
            result.labels[n] = label;
            result.probabilities[n] = Math.min(
                    1,
                    IntStream.range(0, heads.length)
                            .filter(body -> heads[body] == heads[label])
                            .mapToDouble(body -> shares[body])
                            .sum());
        }
        return result;
    }

    /** The places among the window's tracks of those on a body and on the bodies that it heads. */
    int[] members(int head) {
        return IntStream.range(0, labels.length)
                .filter(n -> heads[labels[n]] == head)
                .toArray();
    }

    /**
     * One of the video's frames. The window's last has the motion by which it was reached.
     *
     * @param objects each body's
     * @param number that of this window among the video's
     */
    SceneFrame frame(int index, int[] objects, int number) {
        int frame = index - window.frames()[0];
        int from = Math.min(frame, window.length() - 2);
        List<SceneFrame.Part> parts = IntStream.range(0, bodies.size())
                .mapToObj(body -> new SceneFrame.Part(
                        objects[body],
                        (long) number << Integer.SIZE | body,
                        bodies.get(body).motion(from, from + 1)))
                .toList();
        List<SceneFrame.Point> points = new ArrayList<>();
        for (int n = 0; n < tracks.length; n++) {
            Track track = window.tracks().get(n);
            int k = track.indexOf(frame);
            if (k >= 0) {
                TrackCosts.Fit fit = fits.get(labels[n])[n];
                double inverseDepth = bodies.get(labels[n]).inverseDepth(track, fit.nearness(), frame);
                double counted = TrackCosts.power(track);
                double[] slip = track.indexOf(frame + 1) < 0
                        ? new double[2]
                        : Vectors.subtract(
                                new double[] {track.x()[k + 1], track.y()[k + 1]},
                                parts.get(labels[n]).motion().carry(track.x()[k], track.y()[k], inverseDepth));
                points.add(new SceneFrame.Point(
                        tracks[n],
                        track.x()[k],
                        track.y()[k],
                        inverseDepth,
                        labels[n],
                        probabilities[n],
                        slip,
                        fits.get(0)[n].cost() / counted,
                        fit.cost() / counted));
            }
        }
        return new SceneFrame(parts, points, window.isMeasured());
    }

    /**
     * The half of a body's tracks that has the fewest neighbours on other bodies. A tracker's window at an edge sees
     * two motions, and follows neither.
     */
    private static int[] inner(int body, int[] keyed, Bonds bonds, int[] labels) {
        int[] members = IntStream.range(0, keyed.length)
                .filter(n -> keyed[n] >= 0 && labels[keyed[n]] == body)
                .toArray();
        IntToDoubleFunction foreign = n -> Arrays.stream(bonds.others()[keyed[n]])
                .map(other -> labels[other] == body ? 0 : 1)
                .average()
                .orElse(0);
        double most = members.length < 2 * FEWEST_INNER
                ? 1
                : Vectors.median(Arrays.stream(members).mapToDouble(foreign).toArray());
        return Arrays.stream(members)
                .filter(n -> foreign.applyAsDouble(n) <= most)
                .toArray();
    }

    private static Body filledIn(Body body, int[] keys, int[] frames) {
        return new Body(
                Arrays.stream(frames)
                        .mapToObj(frame -> {
                            int at = Arrays.binarySearch(keys, frame);
                            int next = -at - 1;
                            return at >= 0
                                    ? body.pose(at)
                                    : body.pose(next - 1)
                                            .towards(
                                                    body.pose(next),
                                                    (double) (frame - keys[next - 1]) / (keys[next] - keys[next - 1]));
                        })
                        .toList(),
                body.isWorld(),
                body.radius());
    }
}
