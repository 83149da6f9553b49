/** What a user asked for: benchmarks, configs and seeds. */
package org.genmatter.internal.jobs.plan;
