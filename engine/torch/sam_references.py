"""Writes what transformers' SAM 2.1 tiny makes of two drawn pictures, for SamTest.

pip install -r deploy/requirements.txt
python engine/torch/sam_references.py engine/torch/src/test/resources/sam
"""

import sys
from pathlib import Path

import numpy as np
import torch
import transformers
from numpy.typing import NDArray

MODEL = "facebook/sam2.1-hiera-tiny"
ROWS, COLUMNS = np.mgrid[:1024, :1024]


def disc(frame: int) -> NDArray[np.bool_]:
    return np.asarray((COLUMNS - 400 - 60 * frame) ** 2 + (ROWS - 500) ** 2 < 200**2)


def picture(frame: int) -> NDArray[np.uint8]:
    wall = np.stack([COLUMNS // 8, 90 + (ROWS // 64 + COLUMNS // 64) % 2 * 40, ROWS // 5], 2)
    ball = np.stack([240 - ROWS // 8, 60 + ROWS % 32, 30 + 0 * ROWS], 2)
    return np.where(disc(frame)[..., None], ball, wall).astype(np.uint8)


def save(name: str, logits: torch.Tensor) -> None:
    np.save(Path(sys.argv[1], name), logits.reshape(-1, 256, 256)[:, ::8, ::8].permute(1, 2, 0).contiguous().numpy())


@torch.no_grad()
def main() -> None:
    model = transformers.Sam2VideoModel.from_pretrained(MODEL).eval()
    processor = transformers.Sam2VideoProcessor.from_pretrained(MODEL)
    # A pointer's age is measured against the video's length, up to 16 frames.
    video = [picture(0)] + 15 * [picture(1)]
    session = processor.init_video_session(video=video, inference_device="cpu", dtype=torch.float32)
    processor.add_inputs_to_inference_session(inference_session=session, frame_idx=0, obj_ids=1, input_masks=disc(0))
    model(inference_session=session, frame_idx=0)
    save("followed", model(inference_session=session, frame_idx=1).pred_masks)
    single = transformers.Sam2Model.from_pretrained(MODEL).eval()
    maps = single.get_image_embeddings(session.get_frame(0)[None])
    save("click", single(image_embeddings=maps, input_points=torch.tensor([[[[400.0, 500.0]]]])).pred_masks)
    box = torch.tensor([[[200.0, 300.0, 600.0, 700.0]]])
    sketch = torch.tensor(8.0 * disc(0)[::4, ::4] - 4).float()[None, None]
    save("box", single(image_embeddings=maps, input_boxes=box, input_masks=sketch).pred_masks)


if __name__ == "__main__":
    main()
