/** Storage on any file system that Hadoop knows, and the small formats: manifests, CSV and remembered digests. */
package org.genmatter.internal.jobs.store;
