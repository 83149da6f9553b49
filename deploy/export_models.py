"""Exports RAFT, Depth Anything V2 and SAM 2 as TorchScript, for perception.models.{raft,depth,sam}.

    pip install -r deploy/requirements.txt
    python deploy/export_models.py models
    python deploy/export_models.py models --random-weights --references    # for NetworksTest

GenMatter moves a file to the device that runs it, so any device can export it.
"""

import argparse
from pathlib import Path

import numpy as np
import torch
import transformers
from PIL import Image
from torch import Tensor, nn
from torch.nn import functional
from torchvision.models import optical_flow
from torchvision.transforms.functional import normalize, to_tensor

DEPTH_SIDE = 518
PATCH = 14
SAM_SIDE = 1024
SAM_PROMPTS_A_SIDE = 16
SAM_PROMPTS_AT_ONCE = 32


class Raft(nn.Module):
    """Two images from -1 to 1, with sides that are multiples of 8, to flow in pixels."""

    def __init__(self, pretrained: bool) -> None:
        super().__init__()
        self.model = optical_flow.raft_large(weights="DEFAULT" if pretrained else None)

    def forward(self, first: Tensor, second: Tensor) -> Tensor:
        return self.model(first, second)[-1]


class Depth(nn.Module):
    """A standardised image, with sides that are multiples of 14, to relative inverse depth."""

    def __init__(self, pretrained: bool) -> None:
        super().__init__()
        kind = transformers.DepthAnythingForDepthEstimation
        name = "depth-anything/Depth-Anything-V2-Small-hf"
        self.model = kind.from_pretrained(name) if pretrained else kind(transformers.DepthAnythingConfig())

    def forward(self, image: Tensor) -> Tensor:
        if not torch.jit.is_tracing():
            return self.model(image).predicted_depth
        # The model's own head would fix its size in a trace.
        head = self.model.head
        maps = self.model.backbone(image).feature_maps
        fused = self.model.neck(maps, image.shape[2] // PATCH, image.shape[3] // PATCH)[head.head_in_index]
        large = functional.interpolate(head.conv1(fused), image.shape[2:], mode="bilinear", align_corners=True)
        return head.conv3(head.conv2(large).relu()).relu().squeeze(1)


class Sam(nn.Module):
    """A standardised square image to the logits and the qualities of three masks for each point of a grid."""

    def __init__(self, pretrained: bool) -> None:
        super().__init__()
        kind = transformers.Sam2Model
        self.model = (
            kind.from_pretrained("facebook/sam2.1-hiera-large") if pretrained else kind(transformers.Sam2Config())
        )

    def forward(self, image: Tensor) -> tuple[Tensor, Tensor]:
        embeddings = self.model.get_image_embeddings(image)
        ticks = (torch.arange(SAM_PROMPTS_A_SIDE).to(image) + 0.5) * SAM_SIDE / SAM_PROMPTS_A_SIDE
        results = [
            self.model(image_embeddings=embeddings, input_points=points[None, :, None], multimask_output=True)
            for points in torch.cartesian_prod(ticks, ticks).split(SAM_PROMPTS_AT_ONCE)
        ]
        logits = torch.cat([result.pred_masks.flatten(0, 2) for result in results])
        return logits, torch.cat([result.iou_scores.flatten() for result in results])


def pair(first: Tensor, second: Tensor) -> tuple[Tensor, ...]:
    height, width = first.shape[-2:]
    padding = (0, max(128 - width, -width % 8), 0, max(128 - height, -height % 8))
    return tuple(functional.pad(2 * image - 1, padding, mode="replicate") for image in (first, second))


def standardized(image: Tensor, size: list[int]) -> tuple[Tensor, ...]:
    resized = functional.interpolate(image, size, mode="bicubic", antialias=True)
    return (normalize(resized, [0.485, 0.456, 0.406], [0.229, 0.224, 0.225]),)


def in_shape(first: Tensor, _: Tensor) -> tuple[Tensor, ...]:
    sides = first.shape[-2:]
    return standardized(first, [PATCH * round(DEPTH_SIDE * side / min(sides) / PATCH) for side in sides])


def square(first: Tensor, _: Tensor) -> tuple[Tensor, ...]:
    return standardized(first, [SAM_SIDE, SAM_SIDE])


INPUTS = {"raft": pair, "depth": in_shape, "sam": square}


@torch.no_grad()
def export(name: str, model: nn.Module, out: Path, references: bool, device: str = "cpu") -> None:
    """Writes the model. The references are two pictures, and what the model makes of them before it is traced."""
    model = model.eval().to(device)
    # Tracing at another size than the references' shows that no size is fixed by the trace.
    example = torch.rand(2, 1, 3, 160, 192, device=device)
    torch.jit.trace(model, INPUTS[name](*example), check_trace=False).save(out / f"{name}.pt")
    if references:
        blobs = Image.fromarray(np.random.default_rng(0).integers(0, 256, (5, 7, 3), np.uint8))
        scene = blobs.resize((144, 45), Image.Resampling.BICUBIC)
        pictures = [scene.crop((shift, 0, shift + 141, 45)) for shift in (3, 0)]
        for index, picture in enumerate(pictures):
            picture.save(out / f"frame{index}.png")
        outputs = model(*INPUTS[name](*(to_tensor(picture)[None].to(device) for picture in pictures)))
        result = outputs[0, :, :45, :141] if name == "raft" else outputs if name == "depth" else outputs[0][::97]
        np.save(out / f"{name}.npy", result.permute(1, 2, 0).cpu().contiguous().numpy())


def main() -> None:
    models = {"raft": Raft, "depth": Depth, "sam": Sam}
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("out", type=Path)
    parser.add_argument("--only", choices=list(models))
    parser.add_argument("--device", default="cpu")
    parser.add_argument("--random-weights", action="store_true", help="download nothing")
    parser.add_argument("--references", action="store_true", help="also write inputs and outputs to test against")
    options = parser.parse_args()
    options.out.mkdir(parents=True, exist_ok=True)
    torch.manual_seed(0)
    for name in [options.only] if options.only else models:
        export(name, models[name](not options.random_weights), options.out, options.references, options.device)
        print(options.out / f"{name}.pt")


if __name__ == "__main__":
    main()
