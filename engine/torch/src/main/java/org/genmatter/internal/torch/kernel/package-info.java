/** DJL and PyTorch: the tensor kernel, the choice of kernel and device, and the networks. */
package org.genmatter.internal.torch.kernel;
