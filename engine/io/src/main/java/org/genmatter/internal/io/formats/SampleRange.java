package org.genmatter.internal.io.formats;

import java.awt.image.BufferedImage;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import org.genmatter.api.Picture;
import org.genmatter.api.Size;
import org.genmatter.internal.io.storage.Location;

/** The least and the greatest sample of frames that have more than 8 bits, which become black and white. */
record SampleRange(double low, double high) {
    static boolean isDeep(BufferedImage image) {
        return image.getSampleModel().getSampleSize(0) > 8;
    }

    static SampleRange of(List<Location> files) {
        DoubleSummaryStatistics range = new DoubleSummaryStatistics();
        for (Location file : files) {
            BufferedImage image = ImageFile.read(file);
            for (int band = 0; isDeep(image) && band < image.getColorModel().getNumColorComponents(); band++) {
                Arrays.stream(samples(image, band)).filter(Double::isFinite).forEach(range);
            }
        }
        return new SampleRange(range.getMin(), range.getMax());
    }

    Picture picture(BufferedImage image) {
        Size size = new Size(image.getWidth(), image.getHeight());
        byte[] rgb = new byte[3 * size.area()];
        for (int c = 0; c < 3; c++) {
            double[] samples = samples(image, Math.min(c, image.getColorModel().getNumColorComponents() - 1));
            for (int i = 0; i < samples.length; i++) {
                rgb[3 * i + c] = (byte) (high > low ? Math.round(255 * (samples[i] - low) / (high - low)) : 0);
            }
        }
        return new Picture(size, rgb);
    }

    private static double[] samples(BufferedImage image, int band) {
        return image.getRaster().getSamples(0, 0, image.getWidth(), image.getHeight(), band, (double[]) null);
    }
}
