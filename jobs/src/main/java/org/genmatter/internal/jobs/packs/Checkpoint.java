package org.genmatter.internal.jobs.packs;

import java.io.Serializable;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.genmatter.internal.io.storage.Digests;
import org.genmatter.internal.io.storage.LocalLocation;
import org.genmatter.internal.io.storage.Location;
import org.genmatter.internal.runtime.inference.Inference;

/** How far one unit has come: the state from which it goes on, and its rows so far as pieces of a pack. */
public final class Checkpoint {
    public static final String FOLDER = Pack.FOLDER + "/unfinished";
    private static final Pattern NAME = Pattern.compile("\\p{XDigit}{32}-\\p{XDigit}{8}");

    private final CheckpointFolder folder;
    private final String key;

    private record Beside(String rules, Serializable tally) implements Serializable {}

    /** A unit's chain, its scorer's state, and all rows that came before them. */
    public record Resumed(Inference.Bookmark chain, Serializable tally, UnitRows rows) {}

    /**
     * The checkpoint of a unit in a run.
     *
     * @param places names the files that the state refers to, since it is of no use once those have moved
     * @param data the dataset, whose files the state may name
     * @param plugin a package whose classes the state may hold, besides ours and the collections
     */
    public Checkpoint(Location run, String key, String places, Location data, String plugin) {
        folder = new CheckpointFolder(
                run.child(FOLDER).child(key + "-" + Digests.ofText(places).substring(0, 8)), data, plugin);
        this.key = key;
    }

    /** Removes all checkpoints of a run that has nothing left to compute. */
    public static void discardAll(Location run) {
        Location all = run.child(FOLDER);
        all.entries().stream()
                .filter(entry -> entry.folder() && NAME.matcher(entry.name()).matches())
                .forEach(entry -> all.child(entry.name()).delete());
        if (all.isFolder() && all.entries().isEmpty()) {
            all.delete();
        }
    }

    /** Saves nothing if the scorer's state cannot be serialised. */
    public void save(Inference.Bookmark chain, Serializable tally, UnitRows rows) {
        if (folder.takes(tally)) {
            List<Location.LocalCopy> closed = rows.closePiece();
            closed.subList(folder.pieceCount(), closed.size())
                    .forEach(piece -> folder.add(LocalLocation.of(piece.path()), ".parquet"));
            folder.save(chain, new Beside(rows.rules(), tally));
        }
    }

    /** The last save, if there is one and it is whole. A fault of the storage is thrown, and leaves it as it is. */
    public Optional<Resumed> resume() {
        UnitRows rows = new UnitRows(key);
        Optional<CheckpointFolder.Resumed> found = Optional.empty();
        try {
            found = folder.resume(rows::adopt);
        } finally {
            if (found.isEmpty()) {
                rows.close();
            }
        }
        return found.map(saved -> {
            Beside beside = (Beside) saved.extra();
            rows.resumeUnder(beside.rules);
            return new Resumed(saved.chain(), beside.tally, rows);
        });
    }

    /** Removes what was saved, once the unit is stored. */
    public void discard() {
        folder.discard();
    }
}
