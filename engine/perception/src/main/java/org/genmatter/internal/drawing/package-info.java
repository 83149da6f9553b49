/** Pictures of what the tracker found. */
package org.genmatter.internal.drawing;
