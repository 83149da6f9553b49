/**
 * Parquet files of plain rows, read and written without Spark. A row is an array with a value or null for each column.
 */
package org.genmatter.internal.jobs.parquet;
