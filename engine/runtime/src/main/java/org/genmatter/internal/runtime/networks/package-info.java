/** Pretrained networks beside the model: SAM on crops around the objects, and for clicks and boxes. */
package org.genmatter.internal.runtime.networks;
