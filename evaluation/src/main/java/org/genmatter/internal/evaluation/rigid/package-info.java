/** Scenes in which only rigid motion tells the objects apart: the generator, the truth and the baseline. */
package org.genmatter.internal.evaluation.rigid;
