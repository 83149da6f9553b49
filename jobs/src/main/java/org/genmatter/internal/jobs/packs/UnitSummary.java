package org.genmatter.internal.jobs.packs;

import java.io.Serializable;
import java.util.List;
import java.util.Objects;

/**
 * What a pack's footer says of a unit: what ran and where, and the seconds that each part took.
 *
 * @param rules the rules by which its masks were scored, or empty text if there were none to choose
 * @param remarks what a user should know of its frames
 */
public record UnitSummary(
        String kernel,
        String device,
        String gpu,
        double reading,
        double sampler,
        double metrics,
        double storing,
        String rules,
        Placement placement,
        List<String> remarks)
        implements Serializable {
    /** The driver holds one for each unit, so they share their text. */
    public UnitSummary {
        kernel = kernel.intern();
        device = device.intern();
        gpu = gpu.intern();
        rules = rules.intern();
        remarks = List.copyOf(Objects.requireNonNullElse(remarks, List.of()));
    }
}
