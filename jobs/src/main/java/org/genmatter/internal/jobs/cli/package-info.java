/** The commands. Progress and logs go to stderr, and results to stdout. */
package org.genmatter.internal.jobs.cli;
