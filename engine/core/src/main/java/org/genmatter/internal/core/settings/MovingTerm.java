package org.genmatter.internal.core.settings;

/**
 * The terms of a particle's log odds of moving in the world. Those before {@link #POOLED_BIAS} give its own odds, from
 * its flow and the tracks around it. The others pool those odds over particles.
 */
public enum MovingTerm {
    BIAS,
    /** Its log density under the world's tracks, and under those of all objects. */
    WORLD,
    OBJECT,
    /** The misfit of its flow to one smooth motion of the whole picture, and its speed against that motion. */
    PLANE,
    PLANE_SPEED,
    /** The misfit to the world's motion at the depth that suits it best, and its speed against the world around it. */
    EPIPOLAR,
    WORLD_SPEED,
    /** How fast the world itself crosses the picture there. Flow fails where that is fast. */
    CAMERA_SPEED,
    /** Its closeness to the picture's border, where matter comes and goes, unless an object's tracks are there. */
    BORDER,
    /** How much its own points disagree about their flow, and how much texture they have. */
    EDGE,
    TEXTURE,
    /** What the tracks around it cost on their bodies, and how much more they would cost in the world. */
    MISFIT,
    GAIN,
    /** The shares of those tracks that fit an object closely, and that fit the world closely. */
    CLEAN_OBJECT,
    CLEAN_WORLD,
    /** That last share times {@link #PLANE}, which is parallax where the world explains it. */
    PARALLAX,
    POOLED_BIAS,
    /** Its own odds. */
    OWN,
    /** The odds of the particles that look like it: close by, and all over the picture. */
    NEAR,
    FAR,
    /** Those of its rigid cluster. */
    CLUSTER,
    /** Those of the last frame's particles that have come to its place. */
    CARRIED;

    public boolean isPooled() {
        return compareTo(POOLED_BIAS) >= 0;
    }
}
