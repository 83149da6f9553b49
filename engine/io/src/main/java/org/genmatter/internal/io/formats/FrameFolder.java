package org.genmatter.internal.io.formats;

import java.awt.image.BufferedImage;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.IntStream;
import org.genmatter.api.Picture;
import org.genmatter.api.Size;
import org.genmatter.internal.io.storage.Location;
import org.genmatter.internal.io.storage.Source;
import org.jspecify.annotations.Nullable;

/** A folder of images of one size, in natural order. */
public final class FrameFolder implements Frames {
    private static final long serialVersionUID = 1L;

    private final Location folder;
    private final List<Location> files;
    private final double rate;
    private transient @Nullable SampleRange range;
    private @Nullable String reading;

    public FrameFolder(Location folder, List<Location> files) {
        this(folder, files, Double.NaN);
    }

    /** The rate is in frames a second, or NaN if it is not known. */
    public FrameFolder(Location folder, List<Location> files, double rate) {
        this.rate = rate;
        this.folder = folder;
        this.files = files;
        if (files.size() < 2 || files.size() > MAX_FRAMES) {
            throw folder.invalid("a video needs from 2 to " + MAX_FRAMES + " " + ImageFile.FORMATS
                    + " frames, and this has " + files.size());
        }
        Set<String> stems = new HashSet<>();
        for (Location file : files) {
            if (!stems.add(file.stem())) {
                throw file.invalid("another image has the same name, so it is unclear which is the frame");
            }
        }
    }

    @Override
    public List<Location> files() {
        return files;
    }

    /** A camera turns all of a video's frames alike, so the first, the middle and the last speak for them. */
    @Override
    public synchronized String reading() {
        if (reading == null) {
            boolean turned = IntStream.of(0, count() / 2, count() - 1)
                    .anyMatch(frame ->
                            Orientation.of(files.get(frame).bytes(ImageFile.MAX_BYTES)) != Orientation.UPRIGHT);
            reading =
                    (turned ? " upright" : "") + (SampleRange.isDeep(ImageFile.read(files.get(0))) ? " stretched" : "");
        }
        return reading;
    }

    @Override
    public double rate() {
        return rate >= 1 && rate <= 240 ? rate : Frames.super.rate();
    }

    @Override
    public int count() {
        return files.size();
    }

    @Override
    public Source<Picture> open(int from) {
        List<Size> first =
                new ArrayList<>(from == 0 ? List.of() : List.of(picture(0).size()));
        return Source.of(files.subList(from, files.size())).map(file -> {
            Picture picture = read(file);
            if (first.isEmpty()) {
                first.add(picture.size());
            }
            if (!picture.size().equals(first.get(0))) {
                throw file.invalid("it is " + picture.size() + ", but the first frame is " + first.get(0));
            }
            return picture;
        });
    }

    @Override
    public Picture picture(int index) {
        return read(files.get(index));
    }

    private Picture read(Location file) {
        BufferedImage image = ImageFile.read(file);
        return SampleRange.isDeep(image) ? range().picture(image) : Picture.of(image);
    }

    private synchronized SampleRange range() {
        if (range == null) {
            range = SampleRange.of(files);
        }
        return range;
    }

    /** Refuses a hole in frames that are otherwise numbered 0000, 0001, 0002 and so on. */
    public void requireNoGap() {
        if (!files.stream()
                .allMatch(file -> file.stem().matches("\\d{2,9}")
                        && file.stem().length() == files.get(0).stem().length())) {
            return;
        }
        int[] numbers =
                files.stream().mapToInt(file -> Integer.parseInt(file.stem())).toArray();
        int[] gaps = IntStream.range(1, numbers.length)
                .filter(i -> numbers[i] != numbers[i - 1] + 1)
                .toArray();
        if (gaps.length > 0 && 2 * gaps.length < numbers.length) {
            String number =
                    String.format(Locale.ROOT, "%0" + files.get(0).stem().length() + "d", numbers[gaps[0] - 1] + 1);
            throw folder.child(number + "." + files.get(0).extension()).invalid("this frame is missing");
        }
    }
}
