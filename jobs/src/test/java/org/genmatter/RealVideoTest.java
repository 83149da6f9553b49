package org.genmatter;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.image.BufferedImage;
import java.awt.image.Raster;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import javax.imageio.ImageIO;
import org.genmatter.internal.TestData;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Holds the presets to a floor on the first frames of real videos, and on a whole one, which shows drift. J is computed
 * here, apart from the product's own metrics. Each floor is about 0.05 under what is measured.
 */
@Tag("long")
class RealVideoTest {

    @ParameterizedTest
    @CsvSource({
        "paper,car-roundabout,16,0.81",
        "paper,dog,16,0.73",
        "paper,horsejump-high,16,0.66",
        "extended,car-roundabout,16,0.85",
        "extended,dog,16,0.82",
        "extended,horsejump-high,16,0.84",
        "extended,horsejump-high,50,0.81"
    })
    void aMaskIsFollowed(String preset, String video, int frames, double floor) throws IOException {
        List<BufferedImage> images = new ArrayList<>();
        List<Raster> truth = new ArrayList<>();
        for (int frame = 0; frame < frames; frame++) {
            images.add(ImageIO.read(file("JPEGImages", video, frame, "jpg").toFile()));
            truth.add(ImageIO.read(file("Annotations", video, frame, "png").toFile())
                    .getRaster());
        }
        List<Double> scores = new ArrayList<>();
        GenMatter.preset(preset)
                .withSeed(Integer.getInteger("genmatter.seed", 0))
                .withFirstMask(file("Annotations", video, 0, "png"))
                .explain(images, frame -> scores.add(jaccard(frame, truth.get(frame.index()))));
        assertThat(scores).hasSize(frames);
        double j = scores.stream().skip(1).mapToDouble(value -> value).average().orElseThrow();
        System.out.printf(Locale.ROOT, "%s on %s: J %.3f%n", preset, video, j);
        assertThat(j).isGreaterThan(floor);
    }

    private static Path file(String kind, String video, int frame, String extension) {
        return TestData.real(String.format(Locale.ROOT, "DAVIS/%s/480p/%s/%05d.%s", kind, video, frame, extension));
    }

    private static double jaccard(MatterFrame frame, Raster truth) {
        int both = 0;
        int either = 0;
        for (int y = 0; y < frame.height(); y++) {
            for (int x = 0; x < frame.width(); x++) {
                boolean ours = frame.objectAt(x, y) == 1;
                boolean theirs = truth.getSample(x, y, 0) > 0;
                both += ours && theirs ? 1 : 0;
                either += ours || theirs ? 1 : 0;
            }
        }
        return (double) both / either;
    }
}
