package org.genmatter.internal.jobs.store;

import java.io.IOException;
import java.io.InputStream;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Stream;
import org.genmatter.internal.io.storage.Listing;
import org.genmatter.internal.io.storage.Location;
import org.slf4j.LoggerFactory;

/**
 * How far one unit has come: the state from which it goes on, and the pieces of its archive so far. Each save adds a
 * piece and a state before it removes the last state, so a save that is cut short leaves the one before it whole.
 */
public final class Checkpoint {
    public static final String FOLDER = UnitFile.FOLDER + "/unfinished";
    private static final String STATE = "state";
    private static final int FORMAT = 1;

    private final Location folder;
    private final Location data;
    private final String classes;
    private final List<String> pieces = new ArrayList<>();

    private record Saved(int format, List<String> pieces, long contents, Serializable state) implements Serializable {}

    /** A unit's state, and a writer that holds all that came before it. */
    public record Resumed(Serializable state, UnitWriter writer) {}

    /**
     * The checkpoint of some name in a run.
     *
     * @param data the dataset, whose files the state may name
     * @param plugin a package whose classes the state may hold, besides ours and the collections
     */
    public Checkpoint(Location run, String name, Location data, String plugin) {
        folder = run.child(FOLDER).child(name);
        this.data = data;
        classes = "org.genmatter.**;java.lang.*;java.util.*;java.net.URI;" + (plugin.isEmpty() ? "" : plugin + ".**;")
                + "!*";
    }

    /** Saves nothing if the state cannot be serialised. */
    public void save(Serializable state, UnitWriter writer) {
        String piece = UUID.randomUUID() + ".entries";
        List<String> all = Stream.concat(pieces.stream(), Stream.of(piece)).toList();
        Frozen.freeze(new Saved(FORMAT, all, writer.contents(), state)).ifPresent(bytes -> {
            folder.child(piece).write(writer::copyNews);
            pieces.add(piece);
            state(pieces.size()).write(bytes);
            state(pieces.size() - 1).delete();
        });
    }

    /** The last save, if there is one and it is whole. */
    public Optional<Resumed> resume() {
        List<Location> states = Listing.files(folder, Set.of(STATE));
        if (states.isEmpty()) {
            return Optional.empty();
        }
        UnitWriter writer = new UnitWriter();
        try (InputStream in = states.get(states.size() - 1).open()) {
            Saved saved = Frozen.thaw(in.readAllBytes(), Saved.class, data, classes);
            for (String piece : saved.pieces) {
                writer.replay(folder.child(piece).open());
            }
            if (saved.format != FORMAT || saved.contents != writer.contents()) {
                throw new IOException("its pieces are not those that were saved");
            }
            pieces.addAll(saved.pieces);
            return Optional.of(new Resumed(saved.state, writer));
        } catch (IOException | IllegalArgumentException e) {
            writer.close();
            LoggerFactory.getLogger(Checkpoint.class)
                    .warn("{} is damaged ({}), so its unit starts again.", folder, e.getMessage());
            folder.delete();
            return Optional.empty();
        }
    }

    /** Removes what was saved, once the unit is stored. */
    public void discard() {
        if (!pieces.isEmpty()) {
            folder.delete();
        }
    }

    private Location state(int saves) {
        return folder.child(saves + "." + STATE);
    }
}
