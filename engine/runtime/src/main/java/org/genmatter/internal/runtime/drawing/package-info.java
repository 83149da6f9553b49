/** Pictures of what the tracker found. */
package org.genmatter.internal.runtime.drawing;
