/**
 * The moves of the {@code extended} preset: particles die and are born, and their objects are inferred in every frame.
 */
package org.genmatter.internal.core.objects;
