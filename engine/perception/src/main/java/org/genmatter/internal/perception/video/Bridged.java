package org.genmatter.internal.perception.video;

import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.genmatter.api.FloatImage;
import org.genmatter.internal.io.formats.FloatImageFile;
import org.genmatter.internal.io.formats.FloatImageFiles;
import org.genmatter.internal.io.storage.Location;
import org.genmatter.internal.io.storage.Source;
import org.jspecify.annotations.Nullable;

/**
 * A user's flow or depth, in which a frame with next to nothing known takes the field of the last good one. Frames
 * before the first good one take that.
 */
final class Bridged implements Source<FloatImage> {
    /** A frame is bad with fewer known pixels than this, or than this share of the last good frame's. */
    private static final int FEWEST = 16;

    private static final double LEAST_SHARE = 0.05;

    /** After so many bad frames in a row, the old field says nothing any more. */
    private static final int LONGEST = 10;

    private final Source<FloatImage> fields;
    private final FloatImageFiles files;
    private final Consumer<String> remarks;
    private @Nullable FloatImage good;
    private long goodCount;
    private int read;
    private int given;
    private int badInARow;

    private Bridged(
            FloatImageFiles files, BiFunction<FloatImage, Location, FloatImage> interpret, Consumer<String> remarks) {
        this.files = files;
        this.remarks = remarks;
        fields = files.open(interpret);
    }

    static Source<FloatImage> depth(FloatImageFiles files, Consumer<String> remarks) {
        return new Bridged(files, FloatImageFile::asDepth, remarks);
    }

    /** Flow that is longer than twice the picture is unknown too. */
    static Source<FloatImage> flow(FloatImageFiles files, Consumer<String> remarks) {
        return new Bridged(
                files,
                (stored, file) -> {
                    double longest =
                            2.0 * Math.max(stored.size().width(), stored.size().height());
                    return FloatImageFile.asFlow(stored, file)
                            .map(value -> Math.abs(value) <= longest ? value : Double.NaN);
                },
                remarks);
    }

    @Override
    public @Nullable FloatImage next() {
        while (given == read || good == null) {
            FloatImage field = fields.next();
            if (field == null && good == null && read > 0) {
                throw file(0).invalid("neither it nor any later frame has " + files.arrayName() + " that is known");
            } else if (field == null) {
                return null;
            }
            take(field);
        }
        given++;
        return good;
    }

    @Override
    public void close() {
        fields.close();
    }

    private void take(FloatImage field) {
        int frame = read++;
        long count = IntStream.range(0, field.size().area())
                .filter(i -> !Float.isNaN(field.planes()[0][i] + field.planes()[field.planes().length - 1][i]))
                .count();
        boolean usable = count >= Math.min(FEWEST, field.size().area() / 2);
        if (usable && (count >= LEAST_SHARE * goodCount || badInARow == LONGEST)) {
            good = field;
            goodCount = count;
            badInARow = 0;
        } else if (badInARow++ == LONGEST) {
            throw file(frame)
                    .invalid("frames " + (frame - LONGEST) + " to " + frame + " have no " + files.arrayName()
                            + " that is known, which is too many to bridge");
        } else {
            remarks.accept(file(frame) + " has " + count + " known pixels, so frame " + frame + " takes the "
                    + files.arrayName() + " of the nearest good frame " + (good == null ? "after" : "before") + " it.");
        }
    }

    private Location file(int frame) {
        return files.files().get(Math.min(frame, files.files().size() - 1));
    }
}
