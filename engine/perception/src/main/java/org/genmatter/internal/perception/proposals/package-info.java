/** Guesses at what moves in a frame, from its flow alone. */
package org.genmatter.internal.perception.proposals;
