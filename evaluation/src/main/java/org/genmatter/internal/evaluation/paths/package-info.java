/** The benchmark {@code paths}: where did the camera go, in a scene in which nothing moves? */
package org.genmatter.internal.evaluation.paths;
