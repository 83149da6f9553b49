/** Rigid poses in three dimensions. */
package org.genmatter.internal.core.geometry;
