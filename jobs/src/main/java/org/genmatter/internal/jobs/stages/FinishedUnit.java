package org.genmatter.internal.jobs.stages;

import org.genmatter.internal.jobs.packs.UnitRows;
import org.genmatter.internal.jobs.packs.UnitSummary;

/**
 * A unit whose rows are all made, and not yet stored.
 *
 * @param afterStoring removes its checkpoint
 */
record FinishedUnit(Unit unit, UnitRows rows, UnitSummary summary, Runnable afterStoring) {}
