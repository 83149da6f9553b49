package org.genmatter.internal.torch.kernel;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.genmatter.internal.core.kernel.Tiles;
import org.genmatter.internal.core.paper.Points;

/** The chains' points in tiles. A frame that several chains share is tiled and sent once. */
final class PointTensors {
    /** A tile should hold few particles' points. Where each particle has many, larger tiles are fewer to bound. */
    private static final int SMALL_TILE = 128;

    private static final int LARGE_TILE = 256;
    private static final int MOST_IN_SMALL_TILES = 1 << 15;

    private final List<Tiles> frames = new ArrayList<>();
    private final long[] frameOfChain;
    private final int slots;
    private final int tiles;

    PointTensors(List<Points> byChain) {
        int most = byChain.stream().mapToInt(Points::size).max().orElseThrow();
        slots = Math.min(most, most <= MOST_IN_SMALL_TILES ? SMALL_TILE : LARGE_TILE);
        tiles = (most + slots - 1) / slots;
        IdentityHashMap<Points, Integer> numbers = new IdentityHashMap<>();
        for (Points points : byChain) {
            if (numbers.putIfAbsent(points, frames.size()) == null) {
                frames.add(new Tiles(points, slots));
            }
        }
        frameOfChain = byChain.stream()
                .mapToLong(points -> requireNonNull(numbers.get(points)))
                .toArray();
    }

    /** The points in a tile. */
    int slots() {
        return slots;
    }

    /** A frame with fewer tiles than another repeats its last, with no real point in it. */
    Map<String, HostTensor> tensors() {
        int columns = frames.get(0).points().columns().length;
        float[] one = new float[columns * slots];
        float[] values = new float[Math.multiplyExact(frames.size() * tiles, one.length)];
        int[] points = new int[frames.size() * tiles * slots];
        Arrays.fill(points, -1);
        for (int frame = 0; frame < frames.size(); frame++) {
            Tiles tiled = frames.get(frame);
            for (int tile = 0; tile < tiles; tile++) {
                tiled.copy(Math.min(tile, tiled.count() - 1), one);
                System.arraycopy(one, 0, values, (frame * tiles + tile) * one.length, one.length);
            }
            for (int slot = 0; slot < tiled.points().size(); slot++) {
                points[frame * tiles * slots + slot] = tiled.point(slot);
            }
        }
        return Map.of(
                "frames", new HostTensor(values, frames.size(), tiles, columns, slots),
                "frame_points", new HostTensor(points, frames.size(), tiles, slots),
                "frame_of_chain", new HostTensor(frameOfChain, frameOfChain.length));
    }

    /** A chain's labels in its points' order, from all chains' labels by slot. */
    Supplier<int[]> labels(int chain, int[] bySlot) {
        Tiles tiled = frames.get((int) frameOfChain[chain]);
        int[] own = tiled.inPointOrder(Arrays.copyOfRange(bySlot, chain * tiles * slots, (chain + 1) * tiles * slots));
        return () -> own;
    }
}
