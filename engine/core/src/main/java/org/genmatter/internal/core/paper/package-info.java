/**
 * The paper's model: its variables, priors and joint density, and the conditionals of its Gibbs sweep. Each conditional
 * returns the block that it draws, and takes its random numbers by the index of their variable. It depends on
 * {@code core.math} alone.
 */
package org.genmatter.internal.core.paper;
