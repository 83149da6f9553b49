/** Writes a result in the formats of other tools. */
package org.genmatter.internal.jobs.export;
