/** A camera's intrinsics and lens, and the files that programs keep them in. */
package org.genmatter.internal.io.cameras;
