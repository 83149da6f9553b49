package org.genmatter.internal.perception.layers;

import java.util.function.Function;
import org.genmatter.api.FloatImage;
import org.genmatter.internal.core.kernel.Hardware;
import org.genmatter.internal.io.storage.Source;

/**
 * A field for each frame that is worth computing only once.
 *
 * @param recipe names everything but the video that the fields depend on. Change it whenever they would change.
 * @param bytes the bytes that a stored value takes: 1 for whole numbers to 255, 2 for a scaled integer, 4 for a float
 */
public record Layer(String name, String recipe, int bytes, Function<Hardware, Source<FloatImage>> compute) {}
