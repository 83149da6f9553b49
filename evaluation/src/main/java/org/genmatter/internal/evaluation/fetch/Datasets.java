package org.genmatter.internal.evaluation.fetch;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.net.URI;
import java.net.UnknownHostException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.genmatter.api.BadInputException;
import org.genmatter.internal.core.settings.Spelling;
import org.genmatter.internal.io.formats.ImageFile;
import org.genmatter.internal.io.formats.NumpyArray;
import org.genmatter.internal.io.masks.MaskFile;
import org.genmatter.internal.io.storage.Download;
import org.genmatter.internal.io.storage.HttpRoute;
import org.genmatter.internal.io.storage.LocalLocation;
import org.genmatter.internal.io.storage.TextFile;
import org.jspecify.annotations.Nullable;

/**
 * The datasets that can be fetched. The authors publish no digests, so their files are checked by the checksums inside
 * them.
 */
public record Datasets(Path out, @Nullable String mirror, Consumer<String> progress) {
    public static final List<String> NAMES = List.of("davis", "authors-davis", "authors-gestalt", "authors-rdk");
    public static final String DAVIS_SHA256 = "e3d0b5b77c3d031b000a19e0e25e3e2cac65d183755601bc2cf066df1a2aa492";
    private static final String DAVIS_HOME = "https://data.vision.ee.ethz.ch/csergi/share/davis";
    private static final String AUTHORS_HOME = "https://genmatter-data.s3.us-east-2.amazonaws.com";
    private static final List<String> TEXTURES = List.of("00", "07", "13", "16", "21", "22", "25");
    private static final List<String> VIDEOS = List.of(
            ("bike-packing blackswan bmx-trees breakdance camel car-roundabout car-shadow cows dance-twirl dog dogs-jump drift-chicane drift-straight goat gold-fish "
                            + "horsejump-high india judo kite-surf lab-coat libby loading mbike-trick motocross-jump paragliding-launch parkour pigs scooter-black shooting soapbox")
                    .split(" "));

    /** Fetches a dataset. The digest is that of the DAVIS archive. */
    public void fetch(String name, String sha256) {
        switch (name) {
            case "davis" -> Archives.extract(get(DAVIS_HOME, "DAVIS-2017-trainval-480p.zip", sha256), out);
            case "authors-davis" -> VIDEOS.forEach(this::authorsVideo);
            case "authors-gestalt" ->
                IntStream.range(0, 20).forEach(scene -> gestaltScene(String.format(Locale.ROOT, "scene_%05d", scene)));
            case "authors-rdk" -> {
                authors("RDK/RDK_configs.json");
                IntStream.rangeClosed(1, 10).forEach(scene -> authors("RDK/config_" + scene + "/data.npz"));
            }
            default -> throw new BadInputException(Spelling.unknown("dataset", name, NAMES));
        }
    }

    private void authorsVideo(String video) {
        String root = "tapvid_davis_30_videos_processed/tapvid_davis_";
        authors(root + "SAM_frame0/" + video + "_SAM_frame0.png");
        authors(root + "dino/" + video + "_dino_pca_per_pixel.npz");
        try (NumpyArray points = NumpyArray.open(
                LocalLocation.of(authors(root + "npzs/" + video + "_3d_motion.npz")), "points_3d", false)) {
            IntStream.rangeClosed(0, (int) points.shape()[0])
                    .forEach(frame -> authors(root + "segmasks/" + video + "/" + MaskFile.name(frame)));
        }
    }

    private void gestaltScene(String scene) {
        String folder = "gestalt_stimuli/gestalt_scenes/" + scene;
        IntStream.rangeClosed(1, 6)
                .forEach(frame -> authors(folder + "/render_passes/masks/Image000" + frame + ".png"));
        for (String texture : TEXTURES) {
            authors("gestalt_stimuli/raft_flows/raft_flows_" + scene + "_texture_" + texture + ".npz");
            authors(folder + "/texture_" + texture + "/output_six_frame_depths.npz");
            IntStream.range(0, 5)
                    .forEach(frame -> authors(folder + "/texture_" + texture
                            + "/masks/flowsam_matched_reprocessed/frame_0000" + frame + "_matched.png"));
        }
    }

    private Path authors(String path) {
        return get(AUTHORS_HOME, path, "");
    }

    private Path get(String home, String path, String sha256) {
        Path target = out.resolve(path);
        String address = (mirror == null ? home : mirror.replaceFirst("/$", "")) + "/" + path;
        if (Files.isRegularFile(target)) {
            return target;
        }
        progress.accept(path);
        LocalLocation unchecked = LocalLocation.of(target.resolveSibling(".unchecked-" + target.getFileName()));
        try {
            Download.fetch(HttpRoute.fromEnvironment(), URI.create(address), unchecked.path(), sha256);
            check(unchecked);
        } catch (IOException | BadInputException e) {
            unchecked.delete();
            throw new BadInputException(
                    "Cannot fetch " + address + ": "
                            + (e instanceof UnknownHostException ? "its host cannot be found" : e.getMessage()),
                    e);
        }
        unchecked.moveTo(LocalLocation.of(target));
        return target;
    }

    private static void check(LocalLocation file) throws IOException {
        switch (file.extension()) {
            case "zip", "npz" -> Archives.check(file.path());
            case "png" -> ImageFile.read(file);
            default -> new ObjectMapper().readTree(TextFile.read(file));
        }
    }
}
