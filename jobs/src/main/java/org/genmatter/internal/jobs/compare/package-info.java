/** Runs against each other: regressions, and the nightly history. */
package org.genmatter.internal.jobs.compare;
