/** The first frame's state and the data-dependent hyperparameters. */
package org.genmatter.internal.core.start;
