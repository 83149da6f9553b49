package org.genmatter.internal.io.formats;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import org.apache.commons.io.IOUtils;
import org.bytedeco.ffmpeg.avcodec.AVCodecParameters;
import org.bytedeco.ffmpeg.avcodec.AVPacket;
import org.bytedeco.ffmpeg.avcodec.AVPacketSideData;
import org.bytedeco.ffmpeg.avformat.AVFormatContext;
import org.bytedeco.ffmpeg.avformat.AVStream;
import org.bytedeco.ffmpeg.global.avcodec;
import org.bytedeco.ffmpeg.global.avformat;
import org.bytedeco.ffmpeg.global.avutil;
import org.bytedeco.javacpp.IntPointer;
import org.bytedeco.javacv.FFmpegFrameGrabber;
import org.bytedeco.javacv.Frame;
import org.genmatter.api.BadInputException;
import org.genmatter.api.Picture;
import org.genmatter.api.Size;
import org.genmatter.internal.io.storage.Location;
import org.genmatter.internal.io.storage.Source;

/** A video file, decoded by FFmpeg: upright, and each stored frame once whatever its time stamp. */
public record VideoFile(Location file) implements Frames {
    public static final Set<String> EXTENSIONS = Set.of(
            "mp4", "m4v", "mov", "webm", "mkv", "avi", "gif", "mts", "m2ts", "ts", "mpg", "mpeg", "vob", "wmv", "asf",
            "flv", "ogv", "3gp", "qt");

    /** Whether FFmpeg finds a video in a file, whatever it is called. */
    public static boolean holdsVideo(Location file) {
        try {
            return new VideoFile(file).inspect(grabber -> true);
        } catch (BadInputException e) {
            return false;
        }
    }

    @Override
    public List<Location> files() {
        return List.of(file);
    }

    @Override
    public int count() {
        return inspect(this::countPackets);
    }

    @Override
    public String reading() {
        return Orientation.isMirrored(inspect(VideoFile::orientation)) ? " mirrored" : "";
    }

    @Override
    public double rate() {
        double rate = inspect(FFmpegFrameGrabber::getFrameRate);
        return rate >= 1 && rate <= 240 ? rate : 24;
    }

    @Override
    public Source<Picture> open(int first) {
        int promised = count();
        Opened opened = start();
        int orientation = orientation(opened.grabber);
        AtomicInteger decoded = new AtomicInteger();
        Source<Picture> pictures = () -> {
            try {
                // Seeking by time would miss frames where the rate varies. Skipped frames are not converted.
                while (decoded.get() < first && opened.grabber.grabFrame(false, true, false, false) != null) {
                    decoded.incrementAndGet();
                }
                Frame frame = opened.grabber.grabImage();
                if (frame == null && decoded.get() < promised) {
                    throw file.invalid("only " + decoded + " of its " + promised + " frames can be decoded");
                }
                decoded.incrementAndGet();
                return frame == null ? null : upright(frame, orientation);
            } catch (IOException e) {
                throw file.unreadable(e);
            }
        };
        return pictures.closing(opened::close);
    }

    private record Opened(Location.LocalCopy copy, FFmpegFrameGrabber grabber) implements AutoCloseable {
        @Override
        public void close() {
            IOUtils.closeQuietly(grabber, copy);
        }
    }

    private <T> T inspect(Function<FFmpegFrameGrabber, T> question) {
        try (Opened opened = start()) {
            return question.apply(opened.grabber);
        }
    }

    private Opened start() {
        avutil.av_log_set_level(avutil.AV_LOG_QUIET);
        Opened opened;
        try {
            Location.LocalCopy copy = file.localCopy();
            opened = new Opened(copy, new FFmpegFrameGrabber("file:" + copy.path()));
        } catch (IOException e) {
            throw file.unreadable(e);
        }
        // Playlists would make FFmpeg open other files and addresses.
        opened.grabber.setOption("protocol_whitelist", "file");
        opened.grabber.setOption("format_whitelist", "mov,matroska,avi,gif,mpegts,mpeg,ogg,flv,asf");
        opened.grabber.setVideoOption("threads", "1");
        opened.grabber.setVideoOption("max_pixels", String.valueOf(Size.MAX_PIXELS));
        opened.grabber.setPixelFormat(avutil.AV_PIX_FMT_RGB24);
        try {
            opened.grabber.start();
            if (!opened.grabber.hasVideo()) {
                throw file.invalid("it has no video stream");
            }
            DeclaredSize.of(opened.grabber.getImageWidth(), opened.grabber.getImageHeight(), file);
            return opened;
        } catch (IOException | BadInputException e) {
            opened.close();
            throw e instanceof BadInputException invalid
                    ? invalid
                    : new BadInputException(file + ": it is not a video that can be read, or it is cut off", e);
        }
    }

    /** Walks the packets without decoding them, which finds a cut-off file at once. */
    private int countPackets(FFmpegFrameGrabber grabber) {
        AVFormatContext format = grabber.getFormatContext();
        AVStream stream = format.streams(grabber.getVideoStream());
        AVPacket packet = avcodec.av_packet_alloc();
        long stored = 0;
        int shown = 0;
        double end = 0;
        boolean torn = false;
        for (; shown <= MAX_FRAMES && avformat.av_read_frame(format, packet) >= 0; avcodec.av_packet_unref(packet)) {
            end = Math.max(
                    end,
                    (Math.max(packet.pts(), packet.dts()) + packet.duration())
                            * avutil.av_q2d(
                                    format.streams(packet.stream_index()).time_base()));
            if (packet.stream_index() == stream.index()) {
                stored++;
                shown += (packet.flags() & avcodec.AV_PKT_FLAG_DISCARD) == 0 ? 1 : 0;
                torn |= (packet.flags() & avcodec.AV_PKT_FLAG_CORRUPT) != 0;
            }
        }
        avcodec.av_packet_free(packet);
        if (shown > MAX_FRAMES) {
            throw file.invalid("it has more than the limit of " + MAX_FRAMES + " frames");
        }
        // Trimmed and variable-rate files hold fewer packets than their header counts, so time has to agree.
        double frame = 1 / Math.max(1, grabber.getFrameRate());
        double promised = format.iformat().name().getString().equals("avi")
                ? stream.nb_frames() * frame
                : format.duration() / 1e6;
        if (torn && stored >= stream.nb_frames()) {
            throw file.invalid(
                    "the video is cut off: its last frame is incomplete. Copy the file again, or re-encode it without that frame.");
        }
        if (torn
                || ((stream.nb_frames() == 0 || stored < stream.nb_frames())
                        && end < promised - (stream.nb_frames() == 0 ? 0.05 + frame : 0.5 * frame))) {
            throw file.invalid(String.format(
                    Locale.ROOT,
                    "the video is cut off: its header promises %.2f s, and its data end at %.2f s. Copy the file again, or re-encode what there is.",
                    promised,
                    end));
        }
        if (shown < 2) {
            throw file.invalid("a video needs at least 2 frames, and this has " + shown);
        }
        return shown;
    }

    private static int orientation(FFmpegFrameGrabber grabber) {
        AVCodecParameters stream =
                grabber.getFormatContext().streams(grabber.getVideoStream()).codecpar();
        AVPacketSideData matrix = avcodec.av_packet_side_data_get(
                stream.coded_side_data(), stream.nb_coded_side_data(), avcodec.AV_PKT_DATA_DISPLAYMATRIX);
        if (matrix == null || matrix.size() < 9L * Integer.BYTES) {
            return Orientation.UPRIGHT;
        }
        int[] values = new int[9];
        new IntPointer(matrix.data()).get(values);
        return Orientation.ofDisplayMatrix(values);
    }

    private static Picture upright(Frame frame, int orientation) {
        byte[] rgb = new byte[3 * frame.imageWidth * frame.imageHeight];
        for (int y = 0; y < frame.imageHeight; y++) {
            ((ByteBuffer) frame.image[0])
                    .get(y * frame.imageStride, rgb, 3 * y * frame.imageWidth, 3 * frame.imageWidth);
        }
        Picture picture = new Picture(new Size(frame.imageWidth, frame.imageHeight), rgb);
        return orientation == Orientation.UPRIGHT
                ? picture
                : Picture.of(Orientation.upright(picture.image(), orientation));
    }
}
