"""The public in-vivo abdomen study, tiled to any size, and its concentrations by numpy."""
import json
from pathlib import Path

import nibabel
import numpy as np

FOLDER = Path(__file__).resolve().parents[3] / "shared" / "data" / "dce-abdomen-madym" / "converted"
STEP, TR, FLIP, RELAXIVITY, HAEMATOCRIT, BLOOD_T1, BASELINE = 4.975, 0.004, 20, 3.4, 0.42, 1.44, 6
SETTINGS = {"dce": dict(RepetitionTime=STEP, FlipAngle=FLIP, Relaxivity=RELAXIVITY), "vfa": dict(FlipAngle=[2, 10, 20])}


def voxels(path):
    """A row for each voxel, in the order of the file."""
    array = np.asarray(nibabel.load(path).dataobj, float)
    return array.reshape(np.prod(array.shape[:3]), -1, order="F")


def write_tiled(folder, name, copies):
    """Writes the series or the VFA images with their slices repeated."""
    array = np.asarray(nibabel.load(FOLDER / f"{name}.nii.gz").dataobj).astype("i2")
    path = folder / f"{name}{copies}.nii"
    nibabel.save(nibabel.Nifti1Image(np.tile(array, (1, 1, copies, 1)), np.eye(4)), path)
    path.with_suffix(".json").write_text(json.dumps(dict(RepetitionTimeExcitation=TR, **SETTINGS[name])))
    return path


def concentration(signal, r10):
    """Inverts the spoiled gradient echo equation, with the scale that the baseline gives."""
    cosine, native = np.cos(np.radians(FLIP)), np.exp(-TR * r10)
    with np.errstate(all="ignore"):
        share = signal / signal[:, :BASELINE].mean(1, keepdims=True) * (1 - native) / (1 - cosine * native)
        return (-np.log((1 - share) / (1 - cosine * share)) / TR - r10) / RELAXIVITY


def plasma():
    aorta = voxels(FOLDER / "aorta_mask.nii.gz")[:, 0] > 0
    return concentration(voxels(FOLDER / "dce.nii.gz")[aorta], 1 / BLOOD_T1).mean(0) / (1 - HAEMATOCRIT)
