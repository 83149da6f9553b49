package org.genmatter.internal.evaluation.davis;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.genmatter.api.LabelMap;
import org.genmatter.api.Picture;
import org.genmatter.api.Size;
import org.genmatter.internal.core.math.Matrices;
import org.genmatter.internal.evaluation.stimuli.Stimuli;
import org.genmatter.internal.evaluation.stimuli.Texture;
import org.genmatter.internal.io.formats.ImageFile;
import org.genmatter.internal.io.masks.MaskFile;
import org.genmatter.internal.io.storage.Location;

/** Small videos of textured ellipses, in the DAVIS layout, for the demo and for checking what a tracker remembers. */
public record SpriteStimuli() implements Stimuli {
    private static final Size SIZE = new Size(256, 144);
    private static final int RED = 0xd8503c;
    private static final int BLUE = 0x3c6ed8;
    private static final int WALL = 0x8c8c84;

    /** A sprite with label zero is scenery. Later sprites hide earlier ones. */
    private record Sprite(
            int label,
            int colour,
            double width,
            double height,
            double x,
            double y,
            double dx,
            double dy,
            double spin) {}

    private record Clip(int frames, double pan, List<Sprite> sprites) {}

    private static final Map<String, Clip> CLIPS = new TreeMap<>(Map.of(
            "tumble", new Clip(20, 1, List.of(new Sprite(1, RED, 38, 22, 64, 60, 5, 1, 0.06))),
            "cross",
                    new Clip(
                            30,
                            0,
                            List.of(
                                    new Sprite(1, RED, 28, 22, 45, 62, 5, 0.3, 0),
                                    new Sprite(2, BLUE, 24, 28, 210, 84, -5, -0.3, 0))),
            "hide",
                    new Clip(
                            44,
                            0,
                            List.of(
                                    new Sprite(1, RED, 20, 20, 34, 72, 4.3, 0, 0),
                                    new Sprite(0, WALL, 45, 400, 128, 72, 0, 0, 0))),
            "enter",
                    new Clip(
                            30,
                            0,
                            List.of(
                                    new Sprite(1, RED, 26, 20, 50, 36, 2, 0.2, 0),
                                    new Sprite(2, BLUE, 26, 22, 310, 104, -6, 0, 0)))));

    @Override
    public String recipe() {
        return "sprites-1";
    }

    @Override
    public List<String> videos() {
        return List.copyOf(CLIPS.keySet());
    }

    @Override
    public void write(Location out, List<String> videos, long seed) {
        for (String video : videos) {
            Clip clip = requireNonNull(CLIPS.get(video));
            IntStream.range(0, clip.frames).parallel().forEach(frame -> {
                String number = String.format(Locale.ROOT, "%05d", frame);
                Picture picture = new Picture(SIZE, new byte[3 * SIZE.area()]);
                LabelMap mask = new LabelMap(SIZE, new int[SIZE.area()]);
                for (int i = 0; i < SIZE.area(); i++) {
                    paint(clip, frame, i, (double) seed, picture, mask);
                }
                out.child("JPEGImages")
                        .child("480p")
                        .child(video)
                        .child(number + ".jpg")
                        .write(ImageFile.encode(picture.image(), "jpg"));
                out.child("Annotations")
                        .child("480p")
                        .child(video)
                        .child(number + ".png")
                        .write(MaskFile.encode(mask));
            });
        }
        out.child(NOTICE).write("Generated sprite videos: these are not DAVIS.\n");
    }

    private static void paint(Clip clip, int frame, int pixel, double seed, Picture picture, LabelMap mask) {
        int x = pixel % SIZE.width();
        int y = pixel / SIZE.width();
        double[] at = {x + clip.pan * frame, y};
        int colour = 0x6a9a58;
        for (Sprite sprite : clip.sprites) {
            double[] local = Matrices.apply(
                    Matrices.rotation(-sprite.spin * frame),
                    new double[] {x - sprite.x - sprite.dx * frame, y - sprite.y - sprite.dy * frame});
            if (Math.hypot(local[0] / sprite.width, local[1] / sprite.height) <= 1) {
                at = local;
                colour = sprite.colour;
                mask.labels()[pixel] = sprite.label;
            }
        }
        double shade = 0.55 + 0.7 * Texture.ALL.get(1).at(at[0] / 90, at[1] / 90, seed + colour % 17);
        for (int c = 0; c < 3; c++) {
            picture.rgb()[3 * pixel + c] = (byte) (int) Math.min(255, shade * (colour >> (16 - 8 * c) & 255));
        }
    }
}
