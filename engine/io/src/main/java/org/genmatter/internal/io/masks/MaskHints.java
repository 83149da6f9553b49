package org.genmatter.internal.io.masks;

import java.io.Serializable;
import org.genmatter.api.BadInputException;
import org.jspecify.annotations.Nullable;

/**
 * What a user says about masks that could be read in two ways.
 *
 * @param background the background's palette index or grey value, or its colour as {@code #rrggbb}; empty if not given
 * @param whiteIsVoid whether the value 255 marks pixels that nobody judged, and is no object
 */
public record MaskHints(String background, @Nullable Boolean whiteIsVoid) implements Serializable {
    public static final MaskHints NONE = new MaskHints("", null);

    public MaskHints {
        if (!background.matches("|\\d{1,5}|#\\p{XDigit}{6}")) {
            throw new BadInputException(
                    "--background takes a palette index, a grey value or a colour such as #ffffff, but is '"
                            + background + "'");
        }
    }

    boolean isBackground(MaskValue value) {
        return background.startsWith("#")
                ? Integer.parseInt(background.substring(1), 16) == value.colour()
                : !background.isEmpty() && Integer.parseInt(background) == value.id();
    }
}
