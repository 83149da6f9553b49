/** Camouflaged solids, judged by probe points: the layout, the truth, the baselines and the generator. */
package org.genmatter.internal.evaluation.camouflage;
