package org.genmatter.internal.jobs.packs;

import java.io.IOException;
import java.io.InputStream;
import java.io.Serializable;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.function.UnaryOperator;
import org.genmatter.internal.core.inference.SceneMark;
import org.genmatter.internal.io.storage.Listing;
import org.genmatter.internal.io.storage.LocalLocation;
import org.genmatter.internal.io.storage.Location;
import org.genmatter.internal.jobs.commit.StoredFile;
import org.genmatter.internal.jobs.store.Frozen;
import org.genmatter.internal.jobs.store.Manifest;
import org.genmatter.internal.runtime.inference.Inference;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/**
 * The saves of one chain: pieces of its results, its scene as JSON, and the rest of its state as Java objects. Each
 * save adds its files before it removes the last one's, so a save that is cut short leaves the one before it whole.
 */
public final class CheckpointFolder {
    private static final String STATE = "state";
    private static final int FORMAT = 2;

    private final Location folder;
    private final Location data;
    private final String classes;
    private final List<StoredFile> pieces = new ArrayList<>();
    private int saves;

    private record Saved(
            int format,
            int saves,
            List<StoredFile> pieces,
            @Nullable StoredFile scene,
            Serializable particles,
            Serializable extra)
            implements Serializable {}

    /** A chain, what its owner saved with it, and the pieces in order. */
    public record Resumed(Inference.Bookmark chain, Serializable extra, List<Location> pieces) {}

    /**
     * Nothing is written until there is something to save.
     *
     * @param data the dataset, whose files the state may name
     * @param plugin a package whose classes the state may hold, besides ours and the collections
     */
    public CheckpointFolder(Location folder, Location data, String plugin) {
        this.folder = folder;
        this.data = data;
        classes = "org.genmatter.**;java.lang.*;java.util.*;java.net.URI;" + (plugin.isEmpty() ? "" : plugin + ".**;")
                + "!*";
    }

    public int pieceCount() {
        return pieces.size();
    }

    /** Adds a piece for the next save. */
    public void add(LocalLocation piece, String extension) {
        pieces.add(StoredFile.copy(piece, folder, UUID.randomUUID() + extension));
    }

    public void add(byte[] piece, String extension) {
        pieces.add(StoredFile.write(folder, UUID.randomUUID() + extension, piece));
    }

    /** Whether a state can be saved. Only the first is tried. */
    public boolean takes(Serializable extra) {
        return saves > 0 || Frozen.freeze(extra).isPresent();
    }

    public void save(Inference.Bookmark chain, Serializable extra) {
        StoredFile scene = chain.scene()
                .map(mark -> StoredFile.write(folder, scene(saves + 1), json(mark)))
                .orElse(null);
        Frozen.freeze(new Saved(FORMAT, saves + 1, List.copyOf(pieces), scene, chain.particles(), extra))
                .ifPresent(bytes -> {
                    state(saves + 1).write(bytes);
                    state(saves).delete();
                    chain.scene().ifPresent(any -> folder.child(scene(saves)).delete());
                    saves++;
                });
    }

    /**
     * The last save, if there is one and it is whole. A fault of the storage is thrown, and leaves it as it is.
     *
     * @param fetch gives the place from which a piece will be read
     */
    public Optional<Resumed> resume(UnaryOperator<Location> fetch) {
        List<Location> states = Listing.files(folder, Set.of(STATE));
        if (states.isEmpty()) {
            return Optional.empty();
        }
        try {
            Saved saved = thaw(bytes(states.get(states.size() - 1)), Saved.class);
            List<Location> fetched = new ArrayList<>();
            for (StoredFile piece : saved.pieces) {
                fetched.add(whole(piece, fetch.apply(folder.child(piece.path()))));
            }
            Optional<SceneMark> scene = saved.scene == null
                    ? Optional.empty()
                    : Optional.of(Manifest.JSON.readValue(
                            bytes(whole(saved.scene, folder.child(saved.scene.path()))), SceneMark.class));
            if (saved.format != FORMAT
                    || scene.filter(mark -> mark.formatVersion() != SceneMark.FORMAT)
                            .isPresent()) {
                throw new IOException("it has another format");
            }
            pieces.addAll(saved.pieces);
            saves = saved.saves;
            return Optional.of(new Resumed(new Inference.Bookmark(saved.particles, scene), saved.extra, fetched));
        } catch (IOException | IllegalArgumentException e) {
            LoggerFactory.getLogger(CheckpointFolder.class)
                    .warn("{} is damaged ({}), so its video starts again.", folder, e.getMessage());
            folder.delete();
            return Optional.empty();
        }
    }

    public <T> T thaw(byte[] bytes, Class<T> type) throws IOException {
        return Frozen.thaw(bytes, type, data, classes);
    }

    /** Removes what was saved. */
    public void discard() {
        if (saves > 0) {
            folder.delete();
        }
    }

    private static Location whole(StoredFile saved, Location file) throws IOException {
        if (!saved.equals(StoredFile.of(file, saved.path()))) {
            throw new IOException(saved.path() + " is not as it was saved");
        }
        return file;
    }

    private static byte[] bytes(Location file) throws IOException {
        try (InputStream in = file.open()) {
            return in.readAllBytes();
        }
    }

    private static byte[] json(SceneMark mark) {
        return Manifest.JSON.valueToTree(mark).toString().getBytes(StandardCharsets.UTF_8);
    }

    private Location state(int number) {
        return folder.child(number + "." + STATE);
    }

    private static String scene(int number) {
        return number + ".scene.json";
    }
}
