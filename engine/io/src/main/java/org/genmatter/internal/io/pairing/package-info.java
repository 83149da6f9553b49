/** Which files belong to which frames. */
package org.genmatter.internal.io.pairing;
