package org.genmatter.internal.jobs.commit;

import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import org.genmatter.internal.io.storage.Location;

/** What lies at paths within a folder. Each folder on the way is listed once. */
final class FolderView {
    private final Location root;
    private final Map<String, Map<String, Location.Entry>> listings = new ConcurrentHashMap<>();

    FolderView(Location root) {
        this.root = root;
    }

    static String parent(String path) {
        return path.substring(0, Math.max(0, path.lastIndexOf('/')));
    }

    Map<String, Location.Entry> entries(String folder) {
        Map<String, Location.Entry> known = listings.get(folder);
        if (known == null) {
            known = folder.isEmpty()
                            || entry(folder).filter(Location.Entry::folder).isPresent()
                    ? (folder.isEmpty() ? root : root.child(folder))
                            .entries().stream().collect(Collectors.toMap(Location.Entry::name, entry -> entry))
                    : Map.of();
            listings.put(folder, known);
        }
        return known;
    }

    Optional<Location.Entry> entry(String path) {
        return Optional.ofNullable(entries(parent(path)).get(path.substring(path.lastIndexOf('/') + 1)));
    }

    boolean isFile(String path) {
        return entry(path).filter(entry -> !entry.folder()).isPresent();
    }

    /** What keeps a file from being written at a path: a link, a file in a folder's place, or a folder in its own. */
    Optional<String> obstacle(String path) {
        for (String place = path; !place.isEmpty(); place = parent(place)) {
            Optional<Location.Entry> entry = entry(place);
            if (entry.isPresent()
                    && (entry.get().folder() == place.equals(path)
                            || root.child(place).isLink())) {
                return Optional.of(place);
            }
        }
        return Optional.empty();
    }
}
