package org.genmatter.internal.torch.kernel;

import ai.djl.ndarray.NDManager;
import ai.djl.ndarray.types.Shape;
import ai.djl.pytorch.engine.PtNDArray;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apache.commons.lang3.math.NumberUtils;

/**
 * A tensor on its way to the device.
 *
 * @param values an array of doubles, floats, longs or ints, with the last axis running fastest
 */
public record HostTensor(Object values, long... shape) {
    /** One chain's value of some variable, for one particle or cluster. */
    interface Entry {
        double[] of(int chain, int index);
    }

    /**
     * A variable as [its own axes, chain, index].
     *
     * @param sizes how many entries each chain has
     * @param padding the value of those that it lacks
     */
    static HostTensor table(int[] sizes, Entry entry, double[] padding, int... axes) {
        int width = NumberUtils.max(sizes);
        int plane = sizes.length * width;
        double[] values = new double[padding.length * plane];
        for (int chain = 0; chain < sizes.length; chain++) {
            for (int index = 0; index < width; index++) {
                double[] own = index < sizes[chain] ? entry.of(chain, index) : padding;
                for (int i = 0; i < own.length; i++) {
                    values[i * plane + chain * width + index] = own[i];
                }
            }
        }
        return new HostTensor(
                values,
                IntStream.concat(Arrays.stream(axes), IntStream.of(sizes.length, width))
                        .asLongStream()
                        .toArray());
    }

    /** A value of each chain as [its own axes, chain, 1], which meets every particle or cluster. */
    static <T> HostTensor byChain(List<T> chains, Function<T, double[]> value, int... axes) {
        int[] ones = new int[chains.size()];
        Arrays.fill(ones, 1);
        return table(ones, (chain, index) -> value.apply(chains.get(chain)), value.apply(chains.get(0)), axes);
    }

    /** Vectors as [row, axis]. */
    static HostTensor rows(int count, IntFunction<double[]> row) {
        int width = row.apply(0).length;
        double[] values = new double[count * width];
        for (int i = 0; i < count; i++) {
            System.arraycopy(row.apply(i), 0, values, i * width, width);
        }
        return new HostTensor(values, count, width);
    }

    PtNDArray upload(NDManager on) {
        Shape size = new Shape(shape);
        return (PtNDArray)
                (values instanceof double[] doubles
                        ? on.create(doubles, size)
                        : values instanceof float[] floats
                                ? on.create(floats, size)
                                : values instanceof long[] longs
                                        ? on.create(longs, size)
                                        : on.create((int[]) values, size));
    }
}
