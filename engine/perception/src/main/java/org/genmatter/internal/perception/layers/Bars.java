package org.genmatter.internal.perception.layers;

import java.io.Serializable;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.genmatter.api.FloatImage;
import org.genmatter.api.Picture;
import org.genmatter.api.Size;
import org.genmatter.internal.core.model.Box;
import org.genmatter.internal.io.formats.Frames;
import org.jspecify.annotations.Nullable;

/** Plain bars around a video's picture, as an upright clip in a wide file has. They are no part of the scene. */
public final class Bars implements Serializable {
    private static final long serialVersionUID = 1L;
    private static final int SAMPLES = 7;

    /**
     * How far a bar's samples lie from its colour at most, and how far next to the picture, where compression rings.
     */
    private static final int PLAIN = 12;

    private static final int RINGING = 64;
    private static final int RINGING_PIXELS = 8;

    /**
     * The picture's first line differs from its bar over at least this share of its length. A plain wall has no such
     * edge.
     */
    private static final double EDGE_SHARE = 0.5;

    private static final int BLENDED = 4;
    private static final int BLACK = 32;
    private static final int THINNEST = 2;

    private transient @Nullable Inside found;

    /** The part of a frame that is picture. */
    public record Inside(Box box, Size frame) {
        public boolean isWhole() {
            return box.size().equals(frame);
        }

        /** The pixels of a resized frame that have nothing of a bar. */
        public Box at(Size size) {
            return new Box(
                    -Math.floorDiv(-box.left() * size.width(), frame.width()),
                    -Math.floorDiv(-box.top() * size.height(), frame.height()),
                    box.right() * size.width() / frame.width(),
                    box.bottom() * size.height() / frame.height());
        }

        /** The flow between two frames from their pictures alone, with zero on the bars. */
        FloatImage flow(Picture from, Picture to, BiFunction<Picture, Picture, FloatImage> estimate) {
            int[] sites = at(from.size()).sites(from.size().width());
            FloatImage inner = estimate.apply(cut(from, sites), cut(to, sites));
            FloatImage whole = FloatImage.zeros(from.size(), 2);
            for (int c = 0; c < 2; c++) {
                for (int i = 0; i < sites.length; i++) {
                    whole.planes()[c][sites[i]] = inner.planes()[c][i];
                }
            }
            return whole;
        }

        /** A field that is unknown on the bars. */
        public FloatImage blanked(FloatImage field) {
            FloatImage blanked = field.map(value -> Double.NaN);
            for (int site : at(field.size()).sites(field.size().width())) {
                for (int c = 0; c < field.planes().length; c++) {
                    blanked.planes()[c][site] = field.planes()[c][site];
                }
            }
            return blanked;
        }

        private Picture cut(Picture picture, int[] sites) {
            byte[] rgb = new byte[3 * sites.length];
            for (int i = 0; i < rgb.length; i++) {
                rgb[i] = picture.rgb()[3 * sites[i / 3] + i % 3];
            }
            return new Picture(at(picture.size()).size(), rgb);
        }
    }

    /** One side of a picture, as lines that are counted inwards from it. */
    private record Side(Picture picture, int index) {
        int depth() {
            return index % 2 == 0 ? picture.size().width() : picture.size().height();
        }

        int length() {
            return picture.size().area() / depth();
        }

        int sample(int line, int along, int channel) {
            int across = index < 2 ? line : depth() - 1 - line;
            return picture.rgb()[
                            3
                                            * (index % 2 == 0
                                                    ? along * picture.size().width() + across
                                                    : across * picture.size().width() + along)
                                    + channel]
                    & 255;
        }

        /** How far each pixel of a line is from the colour of the side's middle. */
        IntStream gaps(int line) {
            return IntStream.range(0, length())
                    .map(along -> IntStream.range(0, 3)
                            .map(c -> Math.abs(sample(line, along, c) - sample(0, length() / 2, c)))
                            .max()
                            .orElseThrow());
        }

        int plainLines() {
            int plain = (int) IntStream.range(0, depth())
                    .takeWhile(line -> gaps(line).allMatch(gap -> gap <= PLAIN))
                    .count();
            return plain
                    + (int) IntStream.range(plain, Math.min(depth(), plain + RINGING_PIXELS))
                            .takeWhile(line -> gaps(line).allMatch(gap -> gap <= RINGING)
                                    && gaps(line).sum() <= PLAIN / 2 * length())
                            .count();
        }

        boolean isBlack() {
            return IntStream.range(0, 3).allMatch(c -> sample(0, length() / 2, c) <= BLACK);
        }
    }

    /** The picture within the bars, if there are any. They are looked for once. */
    public synchronized Optional<Inside> in(Frames frames) {
        if (found == null) {
            found = find(frames);
        }
        return Optional.of(found).filter(inside -> !inside.isWhole());
    }

    private static Inside find(Frames frames) {
        Picture first = frames.picture(0);
        Size size = first.size();
        Inside whole = new Inside(new Box(0, 0, size.width(), size.height()), size);
        if (IntStream.range(0, 4).allMatch(side -> new Side(first, side).plainLines() < THINNEST)) {
            return whole;
        }
        int count = frames.count();
        List<Picture> samples = IntStream.range(0, SAMPLES)
                .map(i -> (int) ((long) i * (count - 1) / (SAMPLES - 1)))
                .distinct()
                .mapToObj(frames::picture)
                .toList();
        int[] plain = IntStream.range(0, 4)
                .map(side -> samples.stream()
                        .mapToInt(picture -> new Side(picture, side).plainLines())
                        .min()
                        .orElseThrow())
                .toArray();
        int[] bars = IntStream.range(0, 4)
                .map(side -> plain[side] >= THINNEST && endsAtAnEdge(samples, side, plain) ? plain[side] : 0)
                .toArray();
        // Only black is taken for a bar on one side alone, since a clear sky is plain too.
        int[] kept = IntStream.range(0, 4)
                .map(side -> bars[(side + 2) % 4] > 0 || new Side(first, side).isBlack() ? bars[side] : 0)
                .toArray();
        Box box = new Box(kept[0], kept[1], size.width() - kept[2], size.height() - kept[3]);
        return 10L * box.area() < size.area() ? whole : new Inside(box, size);
    }

    /** Whether in most frames the picture begins all along the bar. Its first lines may be blended with it. */
    private static boolean endsAtAnEdge(List<Picture> samples, int index, int[] plain) {
        return 2
                        * samples.stream()
                                .map(picture -> new Side(picture, index))
                                .filter(side -> {
                                    int length = side.length() - plain[(index + 1) % 4] - plain[(index + 3) % 4];
                                    return length > 0
                                            && IntStream.range(
                                                            plain[index],
                                                            Math.min(side.depth(), plain[index] + BLENDED))
                                                    .anyMatch(line -> side.gaps(line)
                                                                    .filter(gap -> gap > PLAIN)
                                                                    .count()
                                                            >= EDGE_SHARE * length);
                                })
                                .count()
                > samples.size();
    }
}
