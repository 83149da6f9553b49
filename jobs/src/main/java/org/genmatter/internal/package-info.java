/** Everything under this package is internal, and may change in any release. */
package org.genmatter.internal;
