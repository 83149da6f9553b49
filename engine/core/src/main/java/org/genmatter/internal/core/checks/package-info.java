/** Tries a kernel on the device that it really has, against the plain Java moves. */
package org.genmatter.internal.core.checks;
