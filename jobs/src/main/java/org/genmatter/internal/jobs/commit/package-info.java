/**
 * How a result replaces the last one in a folder. New files are staged, a numbered record commits them, and an
 * installation moves them into place. The records say which files are the product's.
 */
package org.genmatter.internal.jobs.commit;
