package org.genmatter.internal.io.storage;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.security.DigestOutputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.List;

/** SHA-256 of content, in hexadecimal. Names and dates play no part. */
public final class Digests {
    private Digests() {}

    public static String ofText(String... parts) {
        return HexFormat.of().formatHex(sha256().digest(String.join("\0", parts).getBytes(StandardCharsets.UTF_8)));
    }

    public static String ofFile(Location file) {
        MessageDigest digest = sha256();
        try (InputStream in = file.open()) {
            in.transferTo(new DigestOutputStream(OutputStream.nullOutputStream(), digest));
        } catch (IOException e) {
            throw file.unreadable(e);
        }
        return HexFormat.of().formatHex(digest.digest());
    }

    public static String ofFiles(List<Location> files) {
        return ofText(files.stream().map(Digests::ofFile).toArray(String[]::new));
    }

    private static MessageDigest sha256() {
        try {
            return MessageDigest.getInstance("SHA-256");
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException(e);
        }
    }
}
