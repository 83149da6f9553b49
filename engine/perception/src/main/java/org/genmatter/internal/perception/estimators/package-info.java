/** The estimators that need no network, the image operations under them, and the choice of a plug-in. */
package org.genmatter.internal.perception.estimators;
