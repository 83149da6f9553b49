package org.genmatter.internal.jobs.packs;

import java.io.IOException;
import java.io.InputStream;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.regex.Pattern;
import org.genmatter.internal.io.storage.Digests;
import org.genmatter.internal.io.storage.Listing;
import org.genmatter.internal.io.storage.LocalLocation;
import org.genmatter.internal.io.storage.Location;
import org.genmatter.internal.jobs.commit.StoredFile;
import org.genmatter.internal.jobs.store.Frozen;
import org.slf4j.LoggerFactory;

/**
 * How far one unit has come: the state from which it goes on, and its rows so far as pieces of a pack. Each save adds
 * its pieces and a state before it removes the last state, so a save that is cut short leaves the one before it whole.
 */
public final class Checkpoint {
    public static final String FOLDER = Pack.FOLDER + "/unfinished";
    private static final Pattern NAME = Pattern.compile("\\p{XDigit}{32}-\\p{XDigit}{8}");
    private static final String STATE = "state";
    private static final int FORMAT = 2;

    private final Location folder;
    private final String key;
    private final Location data;
    private final String classes;
    private final List<StoredFile> pieces = new ArrayList<>();
    private int saves;

    private record Saved(int format, int saves, List<StoredFile> pieces, String rules, Serializable state)
            implements Serializable {}

    /** A unit's state, and all rows that came before it. */
    public record Resumed(Serializable state, UnitRows rows) {}

    /**
     * The checkpoint of a unit in a run.
     *
     * @param places names the files that the state refers to, since it is of no use once those have moved
     * @param data the dataset, whose files the state may name
     * @param plugin a package whose classes the state may hold, besides ours and the collections
     */
    public Checkpoint(Location run, String key, String places, Location data, String plugin) {
        folder = run.child(FOLDER).child(key + "-" + Digests.ofText(places).substring(0, 8));
        this.key = key;
        this.data = data;
        classes = "org.genmatter.**;java.lang.*;java.util.*;java.net.URI;" + (plugin.isEmpty() ? "" : plugin + ".**;")
                + "!*";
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

    /** Saves nothing if the state cannot be serialised. */
    public void save(Serializable state, UnitRows rows) {
        if (saves == 0 && Frozen.freeze(state).isEmpty()) {
            return;
        }
        List<Location.LocalCopy> closed = rows.closePiece();
        for (Location.LocalCopy piece : closed.subList(pieces.size(), closed.size())) {
            pieces.add(StoredFile.copy(LocalLocation.of(piece.path()), folder, UUID.randomUUID() + ".parquet"));
        }
        Frozen.freeze(new Saved(FORMAT, saves + 1, List.copyOf(pieces), rows.rules(), state))
                .ifPresent(bytes -> {
                    state(saves + 1).write(bytes);
                    state(saves++).delete();
                });
    }

    /** The last save, if there is one and it is whole. A fault of the storage is thrown, and leaves it as it is. */
    public Optional<Resumed> resume() {
        List<Location> states = Listing.files(folder, Set.of(STATE));
        if (states.isEmpty()) {
            return Optional.empty();
        }
        UnitRows rows = new UnitRows(key);
        try (InputStream in = states.get(states.size() - 1).open()) {
            Saved saved = Frozen.thaw(in.readAllBytes(), Saved.class, data, classes);
            for (StoredFile piece : saved.pieces) {
                if (saved.format != FORMAT
                        || !piece.equals(StoredFile.of(rows.adopt(folder.child(piece.path())), piece.path()))) {
                    throw new IOException("its pieces are not those that were saved");
                }
            }
            pieces.addAll(saved.pieces);
            saves = saved.saves;
            rows.resumeUnder(saved.rules);
            return Optional.of(new Resumed(saved.state, rows));
        } catch (IOException | IllegalArgumentException e) {
            rows.close();
            LoggerFactory.getLogger(Checkpoint.class)
                    .warn("{} is damaged ({}), so its unit starts again.", folder, e.getMessage());
            folder.delete();
            return Optional.empty();
        } catch (UncheckedIOException e) {
            rows.close();
            throw e;
        }
    }

    /** Removes what was saved, once the unit is stored. */
    public void discard() {
        if (saves > 0) {
            folder.delete();
        }
    }

    private Location state(int number) {
        return folder.child(number + "." + STATE);
    }
}
