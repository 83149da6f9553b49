/** Where results are kept, on any file system that Hadoop knows. */
package org.genmatter.internal.jobs.store;
