/** The Gibbs conditionals as moves from state to state, and the schedules that compose them. */
package org.genmatter.internal.core.moves;
