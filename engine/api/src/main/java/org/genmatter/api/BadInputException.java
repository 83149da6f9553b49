package org.genmatter.api;

/**
 * A mistake in a user's files or settings. The message names the source and the cause, and is shown without a trace.
 */
public final class BadInputException extends IllegalArgumentException {
    private static final long serialVersionUID = 1L;

    public BadInputException(String message) {
        super(message);
    }

    public BadInputException(String message, Throwable cause) {
        super(message, cause);
    }
}
