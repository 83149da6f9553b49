package org.genmatter.api;

import java.awt.image.BufferedImage;
import java.awt.image.ComponentColorModel;
import java.awt.image.DataBuffer;

/** An 8-bit colour image: red, green and blue for each pixel, row by row from the top left. */
public record Picture(Size size, byte[] rgb) {
    /** Converts an image, dropping any transparency. */
    public static Picture of(BufferedImage image) {
        Size size = new Size(image.getWidth(), image.getHeight());
        if (image.getColorModel() instanceof ComponentColorModel model
                && model.getColorSpace().isCS_sRGB()
                && model.getTransferType() == DataBuffer.TYPE_BYTE
                && model.getPixelSize() == 24
                && !model.hasAlpha()) {
            return new Picture(
                    size, (byte[]) image.getRaster().getDataElements(0, 0, size.width(), size.height(), null));
        }
        // Java takes grey samples for linear light and would brighten them, so they are read directly.
        boolean grey = image.getColorModel().getNumColorComponents() == 1;
        int[] values = grey
                ? image.getRaster().getSamples(0, 0, size.width(), size.height(), 0, (int[]) null)
                : image.getRGB(0, 0, size.width(), size.height(), null, 0, size.width());
        long white = (1L << image.getSampleModel().getSampleSize(0)) - 1;
        byte[] rgb = new byte[3 * size.area()];
        for (int i = 0; i < rgb.length; i++) {
            rgb[i] = (byte) (grey ? values[i / 3] * 255L / white : values[i / 3] >> (16 - 8 * (i % 3)));
        }
        return new Picture(size, rgb);
    }

    public BufferedImage image() {
        BufferedImage image = new BufferedImage(size.width(), size.height(), BufferedImage.TYPE_3BYTE_BGR);
        image.getRaster().setDataElements(0, 0, size.width(), size.height(), rgb);
        return image;
    }
}
