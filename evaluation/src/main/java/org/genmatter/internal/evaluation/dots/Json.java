package org.genmatter.internal.evaluation.dots;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.commons.lang3.StringUtils;
import org.genmatter.api.BadInputException;
import org.genmatter.internal.io.storage.Location;

/** A place in a JSON file that a user may have written. An error names the file, the path and the value. */
record Json(JsonNode node, String path, Location file) {
    private static final ObjectMapper MAPPER = new ObjectMapper()
            .enable(JsonParser.Feature.STRICT_DUPLICATE_DETECTION)
            .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS);

    static Json parse(String text, Location file) {
        try {
            return new Json(MAPPER.readTree(text), "", file);
        } catch (JsonProcessingException e) {
            throw new BadInputException(
                    file
                            + (e.getLocation() == null
                                    ? ""
                                    : ", line " + e.getLocation().getLineNr()) + ": " + e.getOriginalMessage(),
                    e);
        }
    }

    Json get(String key) {
        return new Json(node.path(key), path + "/" + key, file);
    }

    List<String> keys() {
        if (!node.isObject()) {
            throw invalid("an object");
        }
        return node.properties().stream().map(Map.Entry::getKey).toList();
    }

    List<Json> items() {
        if (!node.isArray()) {
            throw invalid("a list");
        }
        return IntStream.range(0, node.size())
                .mapToObj(i -> new Json(node.get(i), path + "/" + i, file))
                .toList();
    }

    double[] numbers(int count) {
        if (items().size() != count
                || !items().stream().allMatch(item -> item.node.isNumber() && Double.isFinite(item.node.asDouble()))) {
            throw invalid(count + " numbers");
        }
        return items().stream().mapToDouble(item -> item.node.asDouble()).toArray();
    }

    int integer(int least, int most) {
        if (!node.canConvertToExactIntegral() || node.asDouble() < least || node.asDouble() > most) {
            throw invalid("a whole number from " + least + " to " + most);
        }
        return node.asInt();
    }

    boolean flag() {
        if (!node.isBoolean()) {
            throw invalid("true or false");
        }
        return node.asBoolean();
    }

    BadInputException invalid(String wanted) {
        return file.invalid((path.isEmpty() ? "the content" : path) + " must be " + wanted + ", but is "
                + (node.isMissingNode() ? "missing" : StringUtils.abbreviate(node.toString(), 60)));
    }
}
