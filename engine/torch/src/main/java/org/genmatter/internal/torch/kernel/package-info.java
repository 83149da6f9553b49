/** The paper's sweep on tensors, and the devices that it runs on. */
package org.genmatter.internal.torch.kernel;
