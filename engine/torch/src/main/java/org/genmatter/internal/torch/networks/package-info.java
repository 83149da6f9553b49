/** The neural front end on DJL: DINOv2 from its published weights, and exported RAFT, depth and SAM models. */
package org.genmatter.internal.torch.networks;
