/** Video in, matter out: the one path that the jobs, the command line and the public API share. */
package org.genmatter.internal.inference;
