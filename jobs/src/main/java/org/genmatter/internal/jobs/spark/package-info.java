/** The Spark session, and what a task learns from it. */
package org.genmatter.internal.jobs.spark;
