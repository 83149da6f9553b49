package org.genmatter.internal.io.formats;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.bytedeco.ffmpeg.global.avcodec;
import org.bytedeco.ffmpeg.global.avutil;
import org.bytedeco.javacv.FFmpegFrameRecorder;
import org.bytedeco.javacv.Java2DFrameConverter;
import org.genmatter.internal.io.storage.Location;
import org.genmatter.internal.io.storage.Source;

/** Writes H.264 in MP4. */
public final class VideoWriter {
    private VideoWriter() {}

    /** Encodes every picture of a source. The file appears only when it is whole. */
    public static void write(Location file, double rate, Source<BufferedImage> pictures) {
        avutil.av_log_set_level(avutil.AV_LOG_QUIET);
        file.write(out -> {
            // MP4 needs to seek while it is written.
            try (Location.LocalCopy scratch = new Location.LocalCopy(Files.createTempFile("genmatter", ".mp4"), true)) {
                encode(scratch.path(), rate, pictures);
                Files.copy(scratch.path(), out);
            }
        });
    }

    private static void encode(Path path, double rate, Source<BufferedImage> pictures) throws IOException {
        BufferedImage first = pictures.require("There are no frames to write");
        int width = Math.max(16, first.getWidth() & ~1);
        int height = Math.max(16, first.getHeight() & ~1);
        try (FFmpegFrameRecorder recorder = new FFmpegFrameRecorder(path.toFile(), width, height);
                Java2DFrameConverter converter = new Java2DFrameConverter()) {
            recorder.setFormat("mp4");
            recorder.setVideoCodec(avcodec.AV_CODEC_ID_H264);
            recorder.setPixelFormat(avutil.AV_PIX_FMT_YUV420P);
            recorder.setFrameRate(rate);
            recorder.setVideoBitrate((int) Math.min(4e7, 4e6 + 0.4 * width * height * rate));
            recorder.setOption("movflags", "faststart");
            recorder.start();
            for (BufferedImage picture = first; picture != null; picture = pictures.next()) {
                recorder.record(converter.convert(picture));
            }
        }
    }
}
