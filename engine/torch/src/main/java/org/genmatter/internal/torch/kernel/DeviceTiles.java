package org.genmatter.internal.torch.kernel;

import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.NDList;
import ai.djl.ndarray.NDManager;
import ai.djl.ndarray.types.DataType;
import ai.djl.ndarray.types.Shape;
import java.nio.ByteBuffer;
import java.nio.FloatBuffer;
import java.util.List;
import java.util.stream.IntStream;
import org.genmatter.internal.core.kernel.Tiles;
import org.genmatter.internal.core.paper.Points;
import org.genmatter.internal.torch.script.Program;

/** The points of one or more chains on the device, with one chain's tiles after another's. They are uploaded once. */
final class DeviceTiles {
    static final int TILE = 256;

    final List<Tiles> hosts;
    final NDManager manager;
    final int dimensions;
    final int columns;
    final int count;

    /** What the script's function {@code tile} made of them. */
    final NDList tensors;

    DeviceTiles(List<Points> points, Program program, NDManager manager) {
        this.manager = manager;
        hosts = points.stream().map(some -> new Tiles(some, TILE)).toList();
        dimensions = points.get(0).dimensions();
        columns = points.get(0).columns().length;
        count = hosts.stream().mapToInt(Tiles::count).sum();
        long[] chains = IntStream.range(0, hosts.size())
                .flatMap(chain -> IntStream.range(0, hosts.get(chain).count()).map(tile -> chain))
                .asLongStream()
                .toArray();
        long[] slots = hosts.stream()
                .flatMapToInt(host -> IntStream.range(0, host.count() * TILE)
                        .map(slot -> slot < host.points().size() ? host.point(slot) : -1))
                .asLongStream()
                .toArray();
        try (NDArray values = values()) {
            tensors = program.call(
                    manager,
                    "tile",
                    values,
                    manager.create(slots, new Shape(count, TILE)),
                    manager.create(chains),
                    dimensions);
        }
    }

    private NDArray values() {
        float[] one = new float[columns * TILE];
        ByteBuffer bytes = manager.allocateDirect(Math.multiplyExact(count, Float.BYTES * one.length));
        FloatBuffer values = bytes.asFloatBuffer();
        for (Tiles host : hosts) {
            for (int tile = 0; tile < host.count(); tile++) {
                host.copy(tile, one);
                values.put(one);
            }
        }
        return manager.create(bytes, new Shape(count, columns, TILE), DataType.FLOAT32);
    }
}
