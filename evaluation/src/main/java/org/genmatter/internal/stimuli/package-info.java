/** Generated videos with known truth: camouflage, random dots and simple sprites. */
package org.genmatter.internal.stimuli;
