/** The tables in which users and their programs give points to follow. */
package org.genmatter.internal.jobs.points;
