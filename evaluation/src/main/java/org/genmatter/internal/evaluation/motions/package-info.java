/** The benchmark of motion segmentation: Hopkins155 and KT3DMoSeg, with their baselines. */
package org.genmatter.internal.evaluation.motions;
