/** What tasks store: finished units in immutable Parquet files, and the checkpoints of unfinished ones. */
package org.genmatter.internal.jobs.packs;
