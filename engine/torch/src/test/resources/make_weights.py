"""Writes RAFT large and Depth Anything with few channels and random weights, and what their makers' code gives.

Run make_models.py first, with deploy/ on PYTHONPATH for both.
"""

from pathlib import Path

import numpy as np
import torch
import transformers
from export_models import in_shape, pair
from PIL import Image
from torch import nn
from torchvision.models.optical_flow import raft
from torchvision.transforms.functional import to_tensor

OUT = Path(__file__).parent / "models"

torch.manual_seed(0)
torch.set_grad_enabled(False)
frames = [to_tensor(Image.open(OUT / f"frame{index}.png"))[None] for index in (0, 1)]

flow = raft.RAFT(
    feature_encoder=raft.FeatureEncoder(layers=(4, 4, 6, 8, 8), norm_layer=nn.InstanceNorm2d),
    context_encoder=raft.FeatureEncoder(layers=(4, 4, 6, 8, 10), norm_layer=nn.BatchNorm2d),
    corr_block=raft.CorrBlock(num_levels=4, radius=4),
    update_block=raft.UpdateBlock(
        motion_encoder=raft.MotionEncoder(in_channels_corr=324, corr_layers=(6, 5), flow_layers=(4, 3), out_channels=6),
        recurrent_block=raft.RecurrentBlock(
            input_size=10, hidden_size=6, kernel_size=((1, 5), (5, 1)), padding=((0, 2), (2, 0))
        ),
        flow_head=raft.FlowHead(in_channels=6, hidden_size=8),
    ),
    mask_predictor=raft.MaskPredictor(in_channels=6, hidden_size=4),
).eval()
for name, values in flow.state_dict().items():
    if "running" in name:
        values.uniform_(0.5, 1.5)
    elif "update_block" in name or "mask_predictor" in name:
        values.mul_(2)
torch.save(flow.state_dict(), OUT / "raft-large.pth")
np.save(OUT / "raft-large.npy", flow(*pair(*frames))[-1][0, :, :45, :141].permute(1, 2, 0).contiguous().numpy())

backbone = transformers.Dinov2Config(
    hidden_size=64,
    num_hidden_layers=4,
    num_attention_heads=1,
    mlp_ratio=1,
    image_size=56,
    out_indices=[1, 2, 3, 4],
    reshape_hidden_states=False,
    initializer_range=0.1,
)
config = transformers.DepthAnythingConfig(
    backbone_config=backbone,
    reassemble_hidden_size=64,
    neck_hidden_sizes=[3, 4, 5, 6],
    fusion_hidden_size=8,
    head_hidden_size=4,
)
depth = transformers.DepthAnythingForDepthEstimation(config).eval()
for name, values in depth.named_parameters():
    if not name.startswith("backbone"):
        values.normal_(0, 0.15)
# A ReLU follows each of these, and should not flatten the answer.
for values in (depth.head.conv2.bias, depth.head.conv3.weight, depth.head.conv3.bias):
    values.abs_()
# Half precision halves the file, and the reference is made from the rounded weights.
depth.half().save_pretrained(OUT / "depth-anything")
expected = depth.float()(*in_shape(*frames)).predicted_depth[0, ::7, ::7, None]
np.save(OUT / "depth-anything.npy", expected.contiguous().numpy())
