package org.genmatter.internal.jobs.store;

import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.regex.Pattern;
import org.genmatter.api.BadInputException;
import org.genmatter.internal.io.storage.LocalLocation;
import org.genmatter.internal.io.storage.Location;

/**
 * Turns what a user typed into a location. A path with no scheme is local, whatever Hadoop's default file system is.
 */
public final class Locations {
    private static final Pattern SECRET = Pattern.compile("^[a-zA-Z][\\w+.-]*://[^/@:]*:(?!\\d+/)[^@]*@");

    private Locations() {}

    public static Location of(String text) {
        if (SECRET.matcher(text).find()) {
            throw new BadInputException(
                    "An address holds a password, which logs would show. Give credentials in Hadoop's configuration or the environment.");
        }
        if (text.isBlank()) {
            throw new BadInputException("A path is empty");
        }
        if (text.startsWith("file:")) {
            String path = text.replaceFirst("^file:(//(localhost)?(?=/))?", "");
            return LocalLocation.of(Path.of(
                    path.matches("([^% ]|%\\p{XDigit}{2})*")
                            ? URLDecoder.decode(path.replace("+", "%2B"), StandardCharsets.UTF_8)
                            : path));
        }
        return text.matches("(?s)[a-zA-Z][\\w+.-]+://.*") ? HadoopLocation.of(text) : LocalLocation.of(Path.of(text));
    }

    /** The address by which Spark knows a location. */
    public static String forSpark(Location location) {
        return location instanceof LocalLocation ? "file:" + location : location.toString();
    }
}
