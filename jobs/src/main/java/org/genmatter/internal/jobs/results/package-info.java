/** What a run's folder holds, now and under earlier releases, and how a revision of it ends. */
package org.genmatter.internal.jobs.results;
