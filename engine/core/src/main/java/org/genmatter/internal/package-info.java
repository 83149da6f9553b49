/** Everything under {@code org.genmatter.internal} is internal, and may change in any release. */
package org.genmatter.internal;
