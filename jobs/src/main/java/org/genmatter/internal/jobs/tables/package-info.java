/** The result tables: their columns, their rows and their files. */
package org.genmatter.internal.jobs.tables;
