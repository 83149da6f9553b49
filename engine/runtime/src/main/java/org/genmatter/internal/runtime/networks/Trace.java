package org.genmatter.internal.runtime.networks;

import java.io.Serializable;
import java.util.List;
import java.util.stream.Stream;
import org.genmatter.api.Size;
import org.genmatter.internal.core.model.Box;
import org.genmatter.internal.perception.estimators.Segmenter;

/**
 * What the segmenter keeps of one object.
 *
 * @param prompted its memories of the first and the latest frame on which it was given
 * @param recent its other memories, the latest first
 * @param box where it was last seen
 * @param span how large it has lately been, as its box's longer side
 * @param missed how many key frames in a row it was not found on
 * @param motion the share of it that has lately moved against the still world
 */
public record Trace(
        List<Segmenter.Memory> prompted, List<Segmenter.Memory> recent, Box box, double span, int missed, double motion)
        implements Serializable {
    static final Trace NEW = new Trace(List.of(), List.of(), Box.EMPTY, 0, 0, 1);

    /** What a key frame leaves of the span. An object that is being covered seems to shrink faster than that. */
    private static final double FADING = 0.95;

    Trace prompting(Segmenter.Memory memory, Box at) {
        return new Trace(
                Stream.concat(prompted.stream().limit(1), Stream.of(memory)).toList(),
                List.of(),
                at,
                Math.max(at.width(), at.height()),
                0,
                motion);
    }

    Trace remembering(Segmenter.Memory memory, int most) {
        return new Trace(prompted, memory.before(recent, most), box, span, missed, motion);
    }

    Trace seenAt(Box at) {
        return at.isEmpty()
                ? new Trace(prompted, recent, box, span, missed + 1, motion)
                : new Trace(
                        prompted, recent, at, Math.max(FADING * span, Math.max(at.width(), at.height())), 0, motion);
    }

    Trace withMotion(double value) {
        return new Trace(prompted, recent, box, span, missed, value);
    }

    /**
     * Where to look for it, given where the model expects it. The search widens while it is lost. An object that was
     * not given may be only a part of one, and gets more room.
     */
    Box window(Box expected, Size raster, boolean given) {
        Box inner = expected.isEmpty() ? box : expected;
        double longer = Math.max(inner.width(), inner.height());
        double margin = (given ? 0.25 : 0.5) * Math.max(span, longer)
                + Math.max(0, span - longer) / 2
                + 0.02 * Math.sqrt(raster.area());
        return inner.grown((int) Math.min(Size.MAX_SIDE, margin * Math.pow(2, missed)), raster);
    }
}
