/** Programs in TorchScript, which PyTorch compiles from the product's resources with no Python. */
package org.genmatter.internal.torch.script;
