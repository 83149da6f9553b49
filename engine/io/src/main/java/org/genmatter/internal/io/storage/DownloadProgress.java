package org.genmatter.internal.io.storage;

import java.io.OutputStream;
import java.util.Locale;
import org.apache.commons.io.output.ProxyOutputStream;

/** Says on stderr how far a download is, every few seconds. One that is over sooner says nothing. */
final class DownloadProgress extends ProxyOutputStream {
    private static final long INTERVAL_NANOS = 3_000_000_000L;

    private final String name;
    private final long total;
    private final long started = System.nanoTime();
    private long lastLine = started;
    private long received;

    /** The total is negative where the server does not say. */
    DownloadProgress(OutputStream out, String name, long total) {
        super(out);
        this.name = name;
        this.total = total;
    }

    @Override
    protected void afterWrite(int count) {
        received += count;
        long now = System.nanoTime();
        if (now - lastLine >= INTERVAL_NANOS) {
            lastLine = now;
            System.err.println(line(name, received, total, (now - started) / 1e9));
        }
    }

    static String line(String name, long received, long total, double seconds) {
        String rest = total < 0
                ? ""
                : String.format(
                        Locale.ROOT,
                        " of %.1f MB, %.0f s left",
                        total / 1e6,
                        seconds * (total - received) / Math.max(1, received));
        return String.format(Locale.ROOT, "Downloading %s: %.1f MB%s", name, received / 1e6, rest);
    }
}
