/** The variables of a scene that lasts: tracks, bodies and their poses. They are values, with no inference. */
package org.genmatter.internal.core.scene;
