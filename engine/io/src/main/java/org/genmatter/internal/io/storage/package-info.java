/** Places that hold files, whether local or remote, and streams of frames read from them. */
package org.genmatter.internal.io.storage;
