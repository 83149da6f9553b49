"""Writes tiny models with the real ones' inputs and outputs, and what Python makes of two pictures with each.

Run it with deploy/ on PYTHONPATH.
"""

import zipfile
from pathlib import Path

import numpy as np
import torch
import transformers
from export_models import export
from PIL import Image
from torch import nn
from torchvision.transforms.functional import normalize, to_tensor

OUT = Path(__file__).parent / "models"


class Flow(nn.Module):
    def __init__(self):
        super().__init__()
        self.layer = nn.Conv2d(6, 2, 5, padding=2)

    def forward(self, first, second):
        return self.layer(torch.cat([first, second], 1))


class Maps(nn.Module):
    def __init__(self, count):
        super().__init__()
        self.layer = nn.Conv2d(3, count, 3, stride=40)

    def forward(self, image):
        maps = self.layer(image)[0]
        return maps if len(maps) == 1 else (maps, maps.mean((1, 2)))


torch.manual_seed(0)
OUT.mkdir(exist_ok=True)
for name, model in {"raft": Flow(), "depth": Maps(1), "sam": Maps(3)}.items():
    export(name, model, OUT, references=True)
    # The debugging entries hold local paths.
    with zipfile.ZipFile(OUT / f"{name}.pt") as archive:
        entries = {entry: archive.read(entry) for entry in archive.namelist() if not entry.endswith("debug_pkl")}
    with zipfile.ZipFile(OUT / f"{name}.pt", "w") as archive:
        for entry, content in entries.items():
            archive.writestr(entry, content)

config = transformers.Dinov2Config(
    hidden_size=64, num_hidden_layers=1, num_attention_heads=1, mlp_ratio=1, patch_size=3, image_size=21
)
config.initializer_range = 0.2
dino = transformers.Dinov2Model(config).eval()
dino.save_pretrained(OUT / "dino")
pixels = normalize(
    to_tensor(Image.open(OUT / "frame0.png").crop((0, 0, 27, 12))), [0.485, 0.456, 0.406], [0.229, 0.224, 0.225]
)
np.save(OUT / "dino.npy", dino(pixels[None]).last_hidden_state[0, 1:].reshape(4, 9, 64).detach().numpy())
