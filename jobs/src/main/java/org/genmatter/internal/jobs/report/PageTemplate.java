package org.genmatter.internal.jobs.report;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.io.IOUtils;
import org.genmatter.internal.jobs.store.Manifest;

/** An HTML page among the resources, with slots that are written as a comment around a name in double braces. */
public final class PageTemplate {
    private static final Pattern SLOT = Pattern.compile("/\\*\\{\\{(\\w+)}}\\*/");

    private PageTemplate() {}

    public static String fill(String template, Map<String, String> slots) {
        return SLOT.matcher(template)
                .replaceAll(slot -> Matcher.quoteReplacement(requireNonNull(slots.get(slot.group(1)))));
    }

    /** A value as JSON in which every &lt; is escaped, so that no name can end the script that holds it. */
    public static String json(Object value) {
        try {
            return Manifest.JSON.writeValueAsString(value).replace("<", "\\u003c");
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public static String resource(Class<?> beside, String name) {
        try {
            return IOUtils.toString(requireNonNull(beside.getResource(name), name), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
