package org.genmatter.internal.core.inference;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.genmatter.internal.core.factors.Density;
import org.genmatter.internal.core.factors.Smoothness;
import org.genmatter.internal.core.factors.TrackCosts;
import org.genmatter.internal.core.math.Vectors;
import org.genmatter.internal.core.scene.Body;
import org.genmatter.internal.core.scene.Window;

/**
 * A window's objects, on all of its frames and for all of its tracks.
 *
 * @param tracks the place of each of the window's tracks among the video's
 * @param bodies the largest of each object, with the world first
 */
record WindowResult(
        Window window, int[] tracks, List<Body> bodies, int[] objects, double[] probabilities, double[] nearness) {
    private static final int STEPS = 15;
    private static final int MOST_TRACKS = 300;

    /**
     * Fills in the frames between the key frames, and the tracks that are too short to be on two of those.
     *
     * @param keyed the place of each of the window's tracks among those of the key frames, or a negative number
     */
    static WindowResult of(Window window, int[] tracks, int[] keyed, Density keys, Explanation found) {
        int[] first = Attachment.objects(found, keys);
        int[] heads = Arrays.stream(first).distinct().toArray();
        TrackCosts costs = new TrackCosts(window, keys.model());
        BodySolver solver = new BodySolver(
                window, new TrackCosts(window, keys.model().forPoses()), new Smoothness(window, keys.model()));
        int[] all = IntStream.range(0, tracks.length).toArray();
        List<Body> bodies = Arrays.stream(heads)
                .mapToObj(head -> {
                    int largest = head == 0
                            ? 0
                            : Vectors.indexOfMax(IntStream.range(0, first.length)
                                    .mapToDouble(body -> first[body] == head ? found.members(body).length : -1)
                                    .toArray());
                    int[] members = Arrays.stream(all)
                            .filter(n -> keyed[n] >= 0 && found.labels()[keyed[n]] == largest)
                            .toArray();
                    return solver.solve(
                                    filledIn(
                                            found.bodies().get(largest),
                                            keys.window().frames(),
                                            window.frames()),
                                    members,
                                    STEPS,
                                    MOST_TRACKS)
                            .body();
                })
                .toList();
        List<TrackCosts.Fit[]> fits =
                bodies.stream().map(body -> costs.fit(body, all)).toList();
        double[] rarity = IntStream.range(0, first.length)
                .mapToDouble(body -> keys.rarity(found.members(body).length))
                .toArray();
        WindowResult result = new WindowResult(
                window, tracks, bodies, new int[all.length], new double[all.length], new double[all.length]);
        for (int n : all) {
            int key = keyed[n];
            double[] shares = Vectors.softmax(IntStream.range(0, heads.length)
                    .mapToDouble(object -> key < 0
                            ? -fits.get(object)[n].cost() - rarity[heads[object]]
                            : Vectors.logSumExp(IntStream.range(0, first.length)
                                    .filter(body -> first[body] == heads[object])
                                    .mapToDouble(body -> -found.costs().get(body)[key]
                                            - rarity[body]
                                            - keys.bonds().cost(found.labels(), key, body))
                                    .toArray()))
                    .toArray());
            result.objects[n] =
                    key < 0 ? Vectors.indexOfMax(shares) : Arrays.binarySearch(heads, first[found.labels()[key]]);
            result.probabilities[n] = shares[result.objects[n]];
            result.nearness[n] = fits.get(result.objects[n])[n].nearness();
        }
        return result;
    }

    /** The places of an object's tracks among the window's. */
    int[] members(int object) {
        return Explanation.members(objects, object);
    }

    /**
     * One over the depth of one of the video's tracks in one of its frames, or NaN if the track is not on some object
     * here.
     */
    double inverseDepth(int track, int object, int frame) {
        int n = Arrays.binarySearch(tracks, track);
        if (n < 0 || objects[n] != object || nearness[n] == 0) {
            return Double.NaN;
        }
        Body body = bodies.get(object);
        return 1
                / body.pose(frame - window.frames()[0])
                        .apply(body.place(window.tracks().get(n), nearness[n]))[2];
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
