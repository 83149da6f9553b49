/** Natural video with masks: the layouts, the truth, its scoring, the baseline and simple generated sprites. */
package org.genmatter.internal.evaluation.davis;
