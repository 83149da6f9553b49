package org.genmatter.internal.jobs.store;

import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.SparkConf;
import org.apache.spark.SparkContext;
import org.apache.spark.SparkContext$;
import org.apache.spark.deploy.SparkHadoopUtil;
import org.genmatter.api.BadInputException;
import org.genmatter.internal.io.storage.LocalLocation;
import org.genmatter.internal.io.storage.Location;
import scala.Option;

/**
 * Turns what a user typed into a location. A path with no scheme is local, whatever Hadoop's default file system is.
 */
public final class Locations {
    private static final Pattern SECRET = Pattern.compile("^[a-zA-Z][\\w+.-]*://[^/@:]*:(?!\\d+/)[^@]*@");

    private Locations() {}

    public static Location of(String text) {
        return of(text, Locations::configuration);
    }

    /** The same, with the configuration that a Hadoop file system is to have. */
    public static Location of(String text, Supplier<Configuration> configuration) {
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
        // Hadoop prints an address that has no host with one slash.
        return text.matches("(?s)[a-zA-Z][\\w+.-]+:/.*")
                ? HadoopLocation.of(text, configuration.get())
                : LocalLocation.of(Path.of(text));
    }

    /** That of the running Spark, with whatever code has set in it, or else that of Spark's properties. */
    private static Configuration configuration() {
        Option<SparkContext> active = SparkContext$.MODULE$.getActive();
        Configuration fromProperties = SparkHadoopUtil.get().newConfiguration(new SparkConf());
        if (active.isDefined()) {
            active.get().hadoopConfiguration().forEach(entry -> fromProperties.set(entry.getKey(), entry.getValue()));
        }
        return fromProperties;
    }

    /** The address by which Spark knows a location. */
    public static String forSpark(Location location) {
        return location instanceof LocalLocation ? "file:" + location : location.toString();
    }
}
