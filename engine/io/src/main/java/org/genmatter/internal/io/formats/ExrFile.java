package org.genmatter.internal.io.formats;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.bytedeco.ffmpeg.avcodec.AVCodec;
import org.bytedeco.ffmpeg.avcodec.AVCodecContext;
import org.bytedeco.ffmpeg.avcodec.AVPacket;
import org.bytedeco.ffmpeg.avutil.AVDictionary;
import org.bytedeco.ffmpeg.avutil.AVFrame;
import org.bytedeco.ffmpeg.global.avcodec;
import org.bytedeco.ffmpeg.global.avutil;
import org.bytedeco.javacpp.BytePointer;
import org.genmatter.api.FloatImage;
import org.genmatter.api.Size;
import org.genmatter.internal.io.storage.Location;

/**
 * Depth in OpenEXR, decoded by FFmpeg. That knows only colours and luminance, so the depth's channel is renamed as the
 * luminance, and every other as nothing that it knows. The names keep their lengths, and so all else in the file stays
 * where it is.
 */
final class ExrFile {
    private static final String MAGIC = "v/1\u0001";
    private static final String CHANNELS = "channels\0chlist\0";
    private static final int MOST_HEADER = 1 << 20;

    /** After a channel's name come its type, a flag and its sampling. */
    private static final int DESCRIPTION = 16;

    /** The names that hold depth, the surest first. Where a renderer repeats it in all colours, red has it. */
    private static final List<String> WANTED = List.of("(?i).*depth.*", "(?i)z", "Y", "V", "R");

    private record Channel(String name, int at) {}

    private ExrFile() {}

    static FloatImage depth(Location file) {
        byte[] bytes = file.bytes(ImageFile.MAX_BYTES);
        List<Channel> channels = channels(bytes, file);
        Channel chosen = WANTED.stream()
                .flatMap(name ->
                        channels.stream().filter(channel -> channel.name.matches(name) && !channel.name.endsWith(".A")))
                .findFirst()
                .or(() -> channels.stream().findFirst().filter(only -> channels.size() == 1))
                .filter(channel -> channel.name.length() != 2)
                .orElseThrow(() -> file.invalid("expected a channel named Z, depth, Y or R, but found "
                        + channels.stream().map(Channel::name).toList()));
        channels.forEach(channel -> Arrays.fill(bytes, channel.at, channel.at + channel.name.length(), (byte) '_'));
        String layer = "d".repeat(Math.max(0, chosen.name.length() - 2));
        System.arraycopy(
                (layer.isEmpty() ? "Y" : layer + ".Y").getBytes(StandardCharsets.US_ASCII),
                0,
                bytes,
                chosen.at,
                chosen.name.length());
        return decode(bytes, layer, file);
    }

    private static List<Channel> channels(byte[] bytes, Location file) {
        String header = new String(bytes, 0, Math.min(bytes.length, MOST_HEADER), StandardCharsets.ISO_8859_1);
        if (!header.startsWith(MAGIC) || !header.contains(CHANNELS)) {
            throw file.invalid("it is not an OpenEXR image");
        }
        List<Channel> channels = new ArrayList<>();
        int at = header.indexOf(CHANNELS) + CHANNELS.length() + Integer.BYTES;
        for (int end = header.indexOf(0, at); end > at; end = header.indexOf(0, at)) {
            channels.add(new Channel(header.substring(at, end), at));
            at = end + 1 + DESCRIPTION;
        }
        return channels;
    }

    private static FloatImage decode(byte[] bytes, String layer, Location file) {
        avutil.av_log_set_level(avutil.AV_LOG_QUIET);
        AVCodec codec = avcodec.avcodec_find_decoder(avcodec.AV_CODEC_ID_EXR);
        AVCodecContext context = avcodec.avcodec_alloc_context3(codec)
                .max_pixels(Size.MAX_PIXELS)
                .thread_count(1)
                .err_recognition(avcodec.AV_EF_EXPLODE);
        AVPacket packet = avcodec.av_packet_alloc();
        AVFrame frame = avutil.av_frame_alloc();
        AVDictionary options = new AVDictionary(null);
        try {
            avutil.av_dict_set(options, "layer", layer, 0);
            if (avcodec.av_new_packet(packet, bytes.length) < 0) {
                throw new OutOfMemoryError("No room for " + file);
            }
            packet.data().put(bytes);
            if (avcodec.avcodec_open2(context, codec, options) < 0
                    || avcodec.avcodec_send_packet(context, packet) < 0
                    || avcodec.avcodec_receive_frame(context, frame) < 0) {
                throw file.invalid("the OpenEXR image is damaged, or of a kind that cannot be read");
            }
            return plane(frame, file);
        } finally {
            avutil.av_dict_free(options);
            avutil.av_frame_free(frame);
            avcodec.av_packet_free(packet);
            avcodec.avcodec_free_context(context);
        }
    }

    private static FloatImage plane(AVFrame frame, Location file) {
        String format = avutil.av_get_pix_fmt_name(frame.format()).getString();
        if (!format.startsWith("grayf")) {
            throw file.invalid("its depth must be in half or single floats");
        }
        boolean half = format.startsWith("grayf16");
        FloatImage image = FloatImage.zeros(DeclaredSize.of(frame.width(), frame.height(), file), 1);
        BytePointer data = frame.data(0);
        ByteBuffer rows = data.capacity((long) frame.linesize(0) * frame.height())
                .asByteBuffer()
                .order(ByteOrder.nativeOrder());
        int width = frame.width();
        int stride = frame.linesize(0);
        for (int i = 0; i < image.size().area(); i++) {
            int at = i / width * stride + i % width * (half ? Short.BYTES : Float.BYTES);
            image.planes()[0][i] = half ? NumpyHeader.half(rows.getShort(at)) : rows.getFloat(at);
        }
        return image;
    }
}
