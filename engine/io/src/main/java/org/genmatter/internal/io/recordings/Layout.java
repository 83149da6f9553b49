package org.genmatter.internal.io.recordings;

import java.util.Optional;

/** One way of keeping a recording in a folder. None reads the true poses. */
interface Layout {
    /** The recording, or nothing if the folder is not in this layout. */
    Optional<Recording> read(Contents folder);
}
