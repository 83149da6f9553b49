package org.genmatter.internal.io.storage;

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
}
