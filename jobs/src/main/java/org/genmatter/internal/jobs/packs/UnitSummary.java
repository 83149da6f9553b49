package org.genmatter.internal.jobs.packs;

import java.io.Serializable;

/**
 * What a pack's footer says of a unit: what ran and where, and the seconds that each part took.
 *
 * @param rules the rules by which its masks were scored, or empty text if there were none to choose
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
        Placement placement)
        implements Serializable {
    /** The driver holds one for each unit, so they share their text. */
    public UnitSummary {
        kernel = kernel.intern();
        device = device.intern();
        gpu = gpu.intern();
        rules = rules.intern();
    }
}
