package org.genmatter.internal.io.formats;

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

/** A folder of images of one size, in natural order. */
public record FrameFolder(Location folder, List<Location> files) implements Frames {
    public FrameFolder {
        if (files.size() < 2 || files.size() > MAX_FRAMES) {
            throw folder.invalid(
                    "a video needs from 2 to " + MAX_FRAMES + " JPEG, PNG or BMP frames, and this has " + files.size());
        }
        Set<String> stems = new HashSet<>();
        for (Location file : files) {
            if (!stems.add(file.stem())) {
                throw file.invalid("another image has the same name, so it is unclear which is the frame");
            }
        }
    }

    @Override
    public int count() {
        return files.size();
    }

    @Override
    public Source<Picture> open() {
        List<Size> first = new ArrayList<>(1);
        return Source.of(files).map(file -> {
            Picture picture = Picture.of(ImageFile.read(file));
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
        return Picture.of(ImageFile.read(files.get(index)));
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
