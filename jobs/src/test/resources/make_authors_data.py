"""Writes small datasets in the authors' three layouts with NumPy and Pillow. Each shows a square that slides right."""

import json
from pathlib import Path

import numpy as np
from PIL import Image

OUT = Path(__file__).parent / "authors"


def place(path):
    (OUT / path).parent.mkdir(parents=True, exist_ok=True)
    return OUT / path


def square(frame, side):
    inside = np.zeros((side, side), bool)
    inside[side // 4 : side // 2 + side // 8, side // 4 + frame : side // 2 + side // 8 + frame] = True
    return inside


def davis():
    root = "davis/tapvid_davis_30_videos_processed/tapvid_davis_"
    inside = np.stack([square(frame, 32) for frame in range(5)])
    depth = np.where(inside[:4], 4.0, 5.0)
    rays = (np.mgrid[:32, :32][::-1].transpose(1, 2, 0) - 16) / (32 * 520 / 960)
    points = np.concatenate([rays * depth[..., None], depth[..., None]], axis=-1)
    motion = inside[:4, ..., None] * np.array([4 / (32 * 520 / 960), 0, 0])
    colors = (inside[:4, ..., None] * np.array([200, 50, 50])).astype(np.uint8)
    np.savez_compressed(
        place(root + "npzs/slide_3d_motion.npz"),
        points_3d=points,
        motion_vectors_3d=motion,
        colors=colors,
        intrinsics={"fx": 520},
    )
    features = (inside[..., None] * np.arange(10)).astype(np.float32)
    np.savez_compressed(place(root + "dino/slide_dino_pca_per_pixel.npz"), pca_features_unnormalized=features)
    proposals = np.where(inside[0, ..., None], [10, 90, 200], 255).astype(np.uint8)
    Image.fromarray(proposals).save(place(root + "SAM_frame0/slide_SAM_frame0.png"))
    for frame, mask in enumerate(inside):
        Image.fromarray(mask.astype(np.uint8)).save(place(f"{root}segmasks/slide/{frame:05}.png"))
    np.savez(
        place("tracks/slide.npz"),
        # One point rides the square, one is left behind by it, one is background, and one is hidden after frame 0.
        tracks=np.array([[[12 + frame, 12], [8, 12], [2, 2], [9, 9]] for frame in range(5)], np.float32)[None],
        visibility=np.array([[True, True, True, frame == 0] for frame in range(5)])[None],
    )


def gestalt():
    scene = "gestalt/gestalt_stimuli/gestalt_scenes/scene_00000"
    inside = np.stack([square(frame, 96) for frame in range(6)])
    flow = (inside[:5, ..., None] * np.array([2, 0])).astype(np.float32)
    np.savez_compressed(place("gestalt/gestalt_stimuli/raft_flows/raft_flows_scene_00000_texture_07.npz"), flow=flow)
    np.savez_compressed(place(f"{scene}/texture_07/output_six_frame_depths.npz"), depths=np.where(inside, 600.0, 500.0))
    for frame, mask in enumerate(inside.astype(np.uint8)):
        Image.fromarray(255 * mask).convert("RGB").save(place(f"{scene}/render_passes/masks/Image{frame + 1:04}.png"))
        Image.fromarray(3 * mask).save(
            place(f"{scene}/texture_07/masks/flowsam_matched_reprocessed/frame_{frame:05}_matched.png")
        )


def dots():
    start = np.random.default_rng(0).integers(0, 400, (600, 2))
    speed = np.where(start[:, 1:] < 200, [3, 0], [-3, 0])
    np.savez_compressed(
        place("rdk/RDK/config_1/data.npz"), points_data=np.float32([start + n * speed for n in range(6)])
    )
    question = {"config_num": 1, "start_frame": 0, "end_frame": 4, "probe_timestep": 2, "ground_truth": False}
    probes = {"point_1": [200, 80], "point_2": [200, 320]}
    place("rdk/RDK/RDK_configs.json").write_text(json.dumps({"apart": question | probes, "fam_1": {}}) + "\n")


davis()
gestalt()
dots()
