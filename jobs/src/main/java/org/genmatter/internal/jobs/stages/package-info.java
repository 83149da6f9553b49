/** The stages of a run: survey, prepare, infer and publish. {@code Pipeline} puts them in order. */
package org.genmatter.internal.jobs.stages;
