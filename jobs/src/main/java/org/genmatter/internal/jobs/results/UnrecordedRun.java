package org.genmatter.internal.jobs.results;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.genmatter.internal.io.storage.Location;
import org.genmatter.internal.io.storage.TextFile;
import org.genmatter.internal.jobs.report.Report;
import org.genmatter.internal.jobs.store.Csv;
import org.genmatter.internal.jobs.store.Manifest;
import org.genmatter.internal.jobs.tables.RunTables;
import org.genmatter.internal.jobs.tables.Table;

/**
 * Finds the files of a run that has no commit record, as the releases of format 1 left it. A file counts only if the
 * run's own manifest and tables say that it was written.
 */
final class UnrecordedRun {
    /** The names that tasks and Spark gave a table's files, and Hadoop's checksums of those. */
    private static final Pattern TABLE_FILE = Pattern.compile(
            "\\.?(_SUCCESS|part-(00000|\\p{XDigit}{12}-\\p{XDigit}{20}|\\d{5}-[-\\p{XDigit}]{36}-c\\d{3})\\.zstd\\.parquet)(\\.crc)?");

    private UnrecordedRun() {}

    static List<String> files(Location out) {
        if (!Manifest.isOurs(out.child(Manifest.FILE), "benchmarks")) {
            return List.of();
        }
        List<String> files = new ArrayList<>(RunFolder.REWRITTEN);
        files.add(".ledger.json.gz");
        if (out.name().matches(Report.NIGHT) && Report.isHistory(out.child(Report.HISTORY))) {
            files.add(Report.HISTORY);
            if (TextFile.start(out.child(RunFolder.COMPARISON), 20).matches("(?s)Against " + Report.NIGHT + ":.*")) {
                files.add(RunFolder.COMPARISON);
            }
        }
        files.removeIf(name -> !out.child(name).isFile());
        for (Table table : Table.values()) {
            out.child(table.path("")).entries().stream()
                    .map(Location.Entry::name)
                    .filter(TABLE_FILE.asMatchPredicate())
                    .map(table::path)
                    .forEach(files::add);
        }
        for (String folder : maskFolders(out)) {
            Set<String> present = out.child(folder).entries().stream()
                    .map(Location.Entry::name)
                    .collect(Collectors.toSet());
            present.stream()
                    .filter(name -> name.matches("\\d{5,7}\\.png"))
                    .forEach(name -> files.add(folder + "/" + name));
        }
        return files;
    }

    /** Where a run had several benchmarks, a folder's name may begin with its own. */
    private static Set<String> maskFolders(Location out) {
        Set<String> folders = new TreeSet<>();
        if (!out.child(RunFolder.MASKS).isFolder()
                || !out.child(RunTables.PER_VIDEO_CSV).isFile()) {
            return folders;
        }
        Manifest manifest = Manifest.read(out);
        Set<List<String>> masked = manifest.benchmarks().stream()
                .flatMap(part -> part.configs().keySet().stream()
                        .filter(config -> wroteMasks(part, config))
                        .map(config -> List.of(part.benchmark(), config)))
                .collect(Collectors.toSet());
        Csv.read(out.child(RunTables.PER_VIDEO_CSV), Table.PER_VIDEO.columns().subList(0, Table.UNIT_COLUMNS), row -> {
            String config = Csv.text(row.get("config"));
            if (masked.contains(List.of(row.get("benchmark"), config))) {
                Stream.of("", row.get("benchmark") + "-")
                        .limit(manifest.benchmarks().size())
                        .forEach(prefix -> folders.add(RunFolder.maskFolder(
                                config, Integer.parseInt(row.get("seed")), prefix + Csv.text(row.get("video")))));
            }
        });
        return folders;
    }

    private static boolean wroteMasks(Manifest.Part part, String config) {
        String setting = Manifest.JSON
                .valueToTree(part.configs().get(config))
                .at("/output/masks")
                .asText();
        return List.of("true", "yes", "on").contains(setting)
                || (setting.equals("auto")
                        && part.configs().keySet().stream()
                                        .filter(part::isSampler)
                                        .count()
                                == 1);
    }
}
