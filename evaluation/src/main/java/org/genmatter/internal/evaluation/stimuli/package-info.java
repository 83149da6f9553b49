/** What the generators of stimuli share. */
package org.genmatter.internal.evaluation.stimuli;
