package org.genmatter.internal.core.settings;

/**
 * The terms of a pixel's log odds of being an object's. Most are a lead, from −1 against the object to 1 for it. NEAR
 * and FAR are the lead's mean over pixels of a like colour, close by and further off. AROUND is its plain mean over a
 * square, and SURE is the lead stretched towards log odds.
 */
public enum PixelTerm {
    BIAS,
    /** The label of the pixel's particle. */
    VOTE,
    /** That particle's belief. */
    PARTICLE,
    PARTICLE_SURE,
    PARTICLE_NEAR,
    PARTICLE_FAR,
    PARTICLE_AROUND,
    /** The last frame's belief, carried by checked flow. RAW is without the check. */
    CARRIED,
    CARRIED_SURE,
    CARRIED_RAW,
    CARRIED_NEAR,
    CARRIED_FAR,
    CARRIED_AROUND,
    /** How little of the last frame arrived here. */
    UNCOVERED,
    UNCOVERED_NEAR,
    /** The pixel's colour, by the object's first frame and by its recent ones. */
    FIRST_COLOR,
    FIRST_COLOR_NEAR,
    RECENT_COLOR,
    RECENT_COLOR_NEAR,
    /** The pixel's flow, by the object's clusters against those around it. */
    MOTION,
    MOTION_NEAR,
    MOTION_FAR,
    MOTION_AROUND,
    /** The particle's likeness to the founders close to its place, and to those within the object's size. */
    FOUNDERS_CLOSE,
    FOUNDERS_CLOSE_AROUND,
    FOUNDERS_WIDE,
    FOUNDERS_WIDE_AROUND,
    /** How sure the clusters are that the particle moves against the still world. */
    MOVING,
    /**
     * The carried belief's mean over a square of about the object's size, and how much more of that lies above than
     * below.
     */
    BULK,
    UNDERSIDE
}
