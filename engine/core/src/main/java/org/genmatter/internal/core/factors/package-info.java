/** The terms of the lasting scene's density, each as a cost in nats. */
package org.genmatter.internal.core.factors;
