/** Random dots, judged against people: the layout, the question, the baselines and the generator. */
package org.genmatter.internal.evaluation.dots;
