/** The result tables: their columns, the queries over them, and their forms as text. */
package org.genmatter.internal.jobs.tables;
