package org.genmatter.internal.jobs.datasource;

import java.util.Arrays;
import java.util.List;
import org.apache.spark.sql.types.StructType;
import org.genmatter.api.BadInputException;
import org.genmatter.api.Size;
import org.genmatter.internal.core.scene.PoseLog;
import org.genmatter.internal.core.settings.Settings;
import org.genmatter.internal.core.settings.Spelling;
import org.genmatter.internal.io.masks.MaskFile;
import org.genmatter.internal.jobs.tables.Rows;
import org.genmatter.internal.jobs.tables.Table;
import org.genmatter.internal.runtime.inference.FrameResult;

/** The tables that the source offers. Their columns are those of a run's tables, with the video alone as their key. */
enum SourceTable {
    PARTICLES,
    CLUSTERS,
    OBJECTS,
    POSES,
    MASKS;

    static SourceTable named(String name) {
        List<String> names = Arrays.stream(values()).map(Settings::nameOf).toList();
        if (!names.contains(name)) {
            throw new BadInputException(Spelling.unknown("table", name, names));
        }
        return values()[names.indexOf(name)];
    }

    StructType schema() {
        return StructType.fromDDL("video string, "
                + (this == MASKS
                        ? "frame int, width int, height int, png binary"
                        : Table.valueOf(name()).frameDefinition()));
    }

    /** A frame's rows without the video, for pictures of the given size. */
    List<Object[]> rows(FrameResult frame, Size size, PoseLog poses) {
        return switch (this) {
            case PARTICLES -> Rows.particles(frame, size);
            case CLUSTERS -> Rows.clusters(frame.tracked());
            case OBJECTS -> Rows.objects(frame, size);
            case POSES -> Rows.poses(frame, poses);
            case MASKS ->
                List.<Object[]>of(new Object[] {
                    frame.tracked().frame(),
                    size.width(),
                    size.height(),
                    MaskFile.encode(frame.objects().resized(size))
                });
        };
    }
}
