package org.genmatter.internal.evaluation.camouflage;

import java.awt.image.BufferedImage;
import java.util.List;
import java.util.Locale;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.genmatter.api.Size;
import org.genmatter.internal.core.math.RandomKey;
import org.genmatter.internal.evaluation.stimuli.Stimuli;
import org.genmatter.internal.evaluation.stimuli.Texture;
import org.genmatter.internal.io.formats.ImageFile;
import org.genmatter.internal.io.formats.NumpyArray;
import org.genmatter.internal.io.storage.Location;

/** Twenty solids in seven textures, six frames each, with true masks, flow and depth. */
record CamouflageStimuli(boolean movingCamera) implements Stimuli {
    @Override
    public String recipe() {
        return "camouflage-1 " + movingCamera;
    }

    @Override
    public List<String> videos() {
        return IntStream.range(0, Solid.ALL.size())
                .boxed()
                .flatMap(scene -> IntStream.range(0, Texture.ALL.size())
                        .mapToObj(texture -> scene(scene) + "_" + texture(texture)))
                .toList();
    }

    @Override
    public void write(Location out, List<String> videos, long seed) {
        IntStream.range(0, Solid.ALL.size()).parallel().forEach(scene -> {
            Location folder = out.child("gestalt_scenes").child(scene(scene));
            int[] textures = IntStream.range(0, Texture.ALL.size())
                    .filter(texture -> videos.contains(scene(scene) + "_" + texture(texture))
                            && !frameFile(folder, texture, CamouflageScene.FRAMES - 1)
                                    .isFile())
                    .toArray();
            if (textures.length > 0) {
                write(
                        folder,
                        new CamouflageScene(
                                Solid.ALL.get(scene),
                                movingCamera,
                                RandomKey.of(seed).child(scene).draws()),
                        textures);
            }
        });
        out.child(NOTICE)
                .write("Generated stimuli" + (movingCamera ? " with a moving camera" : "")
                        + ": these are not the paper's camouflage videos.\n");
    }

    private static void write(Location folder, CamouflageScene scene, int[] textures) {
        List<CamouflageScene.Shot> shots = IntStream.range(0, CamouflageScene.FRAMES)
                .mapToObj(scene::shoot)
                .toList();
        Size size = CamouflageScene.SIZE;
        NumpyArray.write(
                folder.child("true_flow.npz"),
                "flow",
                new int[] {shots.size() - 1, size.height(), size.width(), 2},
                shots.stream()
                        .limit(shots.size() - 1L)
                        .map(shot -> shot.flow().interleave())
                        .toList());
        NumpyArray.write(
                folder.child("true_depth.npz"),
                "depths",
                new int[] {shots.size(), size.height(), size.width()},
                shots.stream().map(shot -> shot.depth().planes()[0]).toList());
        for (int frame = 0; frame < shots.size(); frame++) {
            CamouflageScene.Shot shot = shots.get(frame);
            folder.child("render_passes")
                    .child("masks")
                    .child(String.format(Locale.ROOT, "Image%04d.png", frame + 1))
                    .write(grey(i -> shot.mask().labels()[i]));
            for (int texture : textures) {
                frameFile(folder, texture, frame)
                        .write(grey(i -> Texture.ALL
                                .get(texture)
                                .at(shot.texture()[i][0], shot.texture()[i][1], shot.texture()[i][2])));
            }
        }
    }

    private static byte[] grey(IntToDoubleFunction brightness) {
        Size size = CamouflageScene.SIZE;
        BufferedImage image = new BufferedImage(size.width(), size.height(), BufferedImage.TYPE_BYTE_GRAY);
        image.getRaster()
                .setSamples(
                        0,
                        0,
                        size.width(),
                        size.height(),
                        0,
                        IntStream.range(0, size.area())
                                .map(i -> (int) Math.round(255 * Math.max(0, Math.min(1, brightness.applyAsDouble(i)))))
                                .toArray());
        return ImageFile.encode(image, "png");
    }

    private static Location frameFile(Location scene, int texture, int frame) {
        return scene.child(texture(texture)).child("frames").child(String.format(Locale.ROOT, "%05d.png", frame));
    }

    private static String scene(int number) {
        return String.format(Locale.ROOT, "scene_%05d", number);
    }

    private static String texture(int number) {
        return String.format(Locale.ROOT, "texture_%02d", number);
    }
}
