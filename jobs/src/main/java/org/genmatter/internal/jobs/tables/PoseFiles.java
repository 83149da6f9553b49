package org.genmatter.internal.jobs.tables;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntFunction;
import org.genmatter.internal.core.scene.PoseLog;
import org.genmatter.internal.io.storage.Location;
import org.genmatter.internal.io.storage.Spool;

/**
 * The files of the camera's and the objects' poses, in TUM's format. Their lines wait on the local disk, so a long
 * video needs no more memory.
 */
public final class PoseFiles implements AutoCloseable {

    public static final String CAMERA = PoseLog.path(0);

    private final IntFunction<String> times;
    private final Map<Integer, Spool> waiting = new TreeMap<>();

    /** The function gives the first column of a frame's lines. */
    public PoseFiles(IntFunction<String> times) {
        this.times = times;
    }

    public void add(PoseLog.Line line) {
        waiting.computeIfAbsent(line.object(), absent -> new Spool())
                .append(line.text(times.apply(line.frame())).getBytes(StandardCharsets.UTF_8));
    }

    /** Writes the files below a folder, and returns their paths. */
    public List<String> write(Location root) {
        waiting.forEach((object, lines) ->
                lines.writeTo(root.child(PoseLog.path(object)), PoseLog.HEADER.getBytes(StandardCharsets.UTF_8)));
        return waiting.keySet().stream().map(PoseLog::path).toList();
    }

    @Override
    public void close() {
        waiting.values().forEach(Spool::close);
    }
}
