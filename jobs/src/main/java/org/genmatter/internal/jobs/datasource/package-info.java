/** The Spark data source: {@code spark.read.format("genmatter")}. */
package org.genmatter.internal.jobs.datasource;
