package org.genmatter.internal.io.storage;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import org.genmatter.api.BadInputException;

/**
 * Reads text as editors and spreadsheets save it: UTF-8 or UTF-16, with or without a byte-order mark, with any line
 * ends.
 */
public final class TextFile {
    private static final int LIMIT = 64 << 20;

    private TextFile() {}

    public static String read(Location file) {
        byte[] bytes = file.bytes(LIMIT);
        boolean wide = bytes.length > 1 && (bytes[0] & 0xfe) == 0xfe && (bytes[1] & 0xfe) == 0xfe;
        Charset charset = wide ? StandardCharsets.UTF_16 : StandardCharsets.UTF_8;
        try {
            String text = charset.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
            if (text.indexOf(0) >= 0) {
                throw file.invalid("it holds zero bytes, so it is not text. Save it as UTF-8.");
            }
            return text.replaceFirst("^\\x{FEFF}", "").replaceAll("\r\n?", "\n");
        } catch (CharacterCodingException e) {
            throw new BadInputException(file + ": it is not valid " + charset + " text. Save it as UTF-8.", e);
        }
    }

    /**
     * The first bytes of a file as Latin-1, or empty text if there is no such file. It serves to recognise a format.
     */
    public static String start(Location file, int bytes) {
        if (!file.isFile()) {
            return "";
        }
        try (InputStream in = file.open()) {
            return new String(in.readNBytes(bytes), StandardCharsets.ISO_8859_1);
        } catch (IOException e) {
            throw file.unreadable(e);
        }
    }
}
