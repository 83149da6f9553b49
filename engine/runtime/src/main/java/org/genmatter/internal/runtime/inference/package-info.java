/** One video from frames to results: the path that the jobs, the command line and the public API share. */
package org.genmatter.internal.runtime.inference;
