/** Rigid clusters whose motion is measured in the image: continuous motions, a Potts prior, and an inferred number. */
package org.genmatter.internal.core.rigid;
