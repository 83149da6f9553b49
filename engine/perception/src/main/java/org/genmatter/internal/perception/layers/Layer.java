package org.genmatter.internal.perception.layers;

import java.util.function.BiFunction;
import org.genmatter.api.FloatImage;
import org.genmatter.internal.core.kernel.Hardware;
import org.genmatter.internal.io.storage.Source;

/**
 * A field for each frame that is worth computing only once.
 *
 * @param recipe names everything but the video that the fields depend on. Change it whenever they would change.
 * @param compute opens the fields, given what computes them and what to call for each frame that is read
 * @param bytes the bytes that a stored value takes: 1 for whole numbers to 255, 2 for a scaled integer, 4 for a float
 */
public record Layer(
        String name, String recipe, int bytes, BiFunction<Hardware, Runnable, Source<FloatImage>> compute) {}
