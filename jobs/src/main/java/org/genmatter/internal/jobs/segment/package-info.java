/** One video on one machine, without Spark. */
package org.genmatter.internal.jobs.segment;
