package org.genmatter.internal.jobs.commit;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/**
 * One numbered record: a whole result, or only a writer's claim to the folder.
 *
 * @param staging the name of its writer's staging folder, which no other writer has
 * @param outputs all of the result's files, by a name for what they were made from
 * @param staged the outputs that are new
 * @param retired the product's earlier files that this result replaces or lacks
 * @param marks the files that say that a result is whole. They leave first, and arrive last in this order. A claim has
 *     none.
 */
record Commit(
        int formatVersion,
        String staging,
        Map<String, List<StoredFile>> outputs,
        Set<String> staged,
        Set<String> retired,
        List<String> marks) {
    static final int FORMAT = 2;

    static Commit claim(String staging) {
        return new Commit(FORMAT, staging, Map.of(), Set.of(), Set.of(), List.of());
    }

    Stream<StoredFile> files() {
        return outputs.values().stream().flatMap(List::stream);
    }

    Stream<StoredFile> newFiles() {
        return staged.stream().flatMap(source -> requireNonNull(outputs.get(source)).stream());
    }
}
