package org.genmatter;

/**
 * A group of particles that move as one rigid body.
 *
 * @param index the number by which {@link Particle#cluster} names it in this frame
 * @param particles how many particles it has
 */
public record Cluster(int index, int particles, Motion motion) {}
