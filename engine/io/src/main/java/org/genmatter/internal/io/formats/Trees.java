package org.genmatter.internal.io.formats;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import org.genmatter.api.BadInputException;
import org.genmatter.internal.io.storage.Location;

/** Parses JSON or YAML, and names the file and the line where that fails. */
public final class Trees {
    private Trees() {}

    public static JsonNode parse(ObjectMapper format, String text, Location file) {
        try {
            return format.readTree(text);
        } catch (JsonProcessingException e) {
            throw new BadInputException(
                    file
                            + (e.getLocation() == null
                                    ? ""
                                    : ", line " + e.getLocation().getLineNr()) + ": it is not valid "
                            + format.getFactory().getFormatName() + ". "
                            + String.valueOf(e.getOriginalMessage())
                                    .lines()
                                    .findFirst()
                                    .orElse(""),
                    e);
        }
    }
}
