/** The generative model: its variables, its priors, the forward sampler and the joint density. */
package org.genmatter.internal.core.model;
