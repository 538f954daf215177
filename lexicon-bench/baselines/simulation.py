"""Simulated curves, and the files that hold them. Seconds, fractions and mM throughout."""
import json

import nibabel
import numpy as np

SLICE = 100 * 100


def plasma(t):
    """Parker's population curve, arriving at 15 s, at a haematocrit of 0.42."""
    m = np.maximum(t - 15, 0) / 60
    passes = sum(a / (s * np.sqrt(2 * np.pi)) * np.exp(-(m - c) ** 2 / (2 * s * s))
                 for a, c, s in ((0.809, 0.17046, 0.0563), (0.330, 0.365, 0.132)))
    return np.where(t < 15, 0, passes + 1.050 * np.exp(-0.1685 * m) / (1 + np.exp(-38.078 * (m - 0.483)))) / 0.58


def decay(t, c, rate, every):
    """c convolved with exp(-rate t), exact for piecewise-linear c. One row for each rate."""
    f, rows = np.zeros(len(rate)), [np.zeros(len(rate))]
    for i, step in enumerate(np.diff(t), 1):
        x = rate * step
        first = -np.expm1(-x) / x
        second = np.where(x < 1e-4, 0.5 - x / 6, (1 - first) / x)
        f = np.exp(-x) * f + step * ((first - second) * c[i - 1] + second * c[i])
        if i % every == 0:
            rows.append(f)
    return np.array(rows).T


def extended_tofts(t, c, p, every=1):
    ktrans, ve, vp = p.T
    return ktrans[:, None] * decay(t, c, ktrans / ve, every) + vp[:, None] * c[::every]


def exchange(t, c, p, every=1):
    flow, ps, ve, vp = p.T
    total = (flow + ps) / vp + ps / ve
    root = np.sqrt(total ** 2 - 4 * flow * ps / (vp * ve))
    fast, slow = (total + root) / 2, (total - root) / 2
    share = ((fast - flow / vp) / root)[:, None]
    return flow[:, None] * ((1 - share) * decay(t, c, fast, every) + share * decay(t, c, slow, every))


# The ranges of the true parameters; the results' names, and their units per coherent unit; and
# the C baseline's bounds and its start where the linear one fails.
MODELS = {
    "ETM": dict(function=extended_tofts, frames=100, noise=0.02, slices=100,
                low=[0.02 / 60, 0.1, 0.005], high=[0.6 / 60, 0.6, 0.1],
                names=["Ktrans", "ve", "vp"], scales=[60, 100, 100],
                lower=[1e-7, 1e-3, 0], upper=[5 / 60, 1, 1], start=[0.2 / 60, 0.3, 0.03]),
    "2CXM": dict(function=exchange, frames=200, noise=0.01, slices=40,
                 low=[0.1 / 60, 0.02 / 60, 0.1, 0.02], high=[0.8 / 60, 0.25 / 60, 0.5, 0.15],
                 names=["Fp", "PS", "ve", "vp"], scales=[6000, 6000, 100, 100],
                 lower=[1e-5, 1e-7, 1e-3, 1e-3], upper=[2 / 60, 1 / 60, 1, 1],
                 start=[0.35 / 60, 0.1 / 60, 0.25, 0.07]),
}


def dce(model, frames, rng, count=SLICE):
    """Times over five minutes, the plasma AIF, and noise-free curves computed on a finer grid."""
    every = max(1, 1200 // frames)
    fine = np.arange(frames * every) * 300 / (frames * every)
    p = rng.uniform(model["low"], model["high"], (count, len(model["low"])))
    return fine[::every], plasma(fine[::every]), model["function"](fine, plasma(fine), p, every)


def dsc(rng):
    """60 times, the AIF and noise-free curves: three residue shapes in turn, delayed by up to 3 s."""
    step = 0.05
    fine = np.arange(0, 90, step)
    t, middle, late = fine[::30], fine + step / 2, np.maximum(fine - 15, 0)
    aif = late ** 3 * np.exp(-late / 1.5)
    shapes = (lambda x: np.exp(-x),
              lambda x: np.exp(-3 * x) * (1 + 3 * x + 4.5 * x * x),
              lambda x: 0.9 * np.exp(-1.4 * x) + 0.1 * np.exp(-0.28 * x))
    curves = []
    for i in range(SLICE // 10):
        flow, volume = rng.uniform(10, 70) / 6000, rng.uniform(2, 6) / 100
        response = np.convolve(shapes[i % 3](middle * flow / volume), aif)[:len(fine)] * step
        curves.append(flow * np.interp(t - rng.uniform(0, 3), middle, response, left=0))
    return t, aif[::30], np.tile(curves, (10, 1))


def write_image(path, array, **sidecar):
    picture = nibabel.Nifti1Image(array, np.diag([2.0, 2, 4, 1]))
    if array.ndim == 4:
        picture.header["pixdim"][4] = sidecar["RepetitionTime"]
        path.with_suffix(".json").write_text(json.dumps(sidecar))
    picture.header.set_xyzt_units("mm", "sec")
    picture.to_filename(str(path))
    return path


def write_series(path, t, curves, slices, noise, rng):
    """The same curves in every slice, with fresh noise. Gives the file and its first slice's curves."""
    array = np.empty((100, 100, slices, len(t)), "f4", order="F")
    for z in range(slices):
        array[:, :, z] = (curves + noise * rng.standard_normal(curves.shape, "f4")).reshape(100, 100, -1)
    return write_image(path, array, RepetitionTime=t[1]), array[:, :, 0].reshape(SLICE, -1).astype(float)


def write_signal(path, clean, slices, noise, rng, **sidecar):
    """The same signal curves in every slice, with fresh noise, as int16."""
    array = np.empty((100, 100, slices, clean.shape[1]), "i2", order="F")
    for z in range(slices):
        array[:, :, z] = np.rint(clean + noise * rng.standard_normal(clean.shape, "f4")).reshape(100, 100, -1)
    return write_image(path, array, **sidecar)


def write_dce_signal(path, t, curves, slices, rng):
    """The concentrations as the signal of a spoiled gradient echo, with a T1 of 1 s."""
    e, flip = np.exp(-0.005 * (1 + 4.5 * curves)), np.radians(15)
    return write_signal(path, 30000 * np.sin(flip) * (1 - e) / (1 - np.cos(flip) * e), slices, 20, rng,
                        RepetitionTime=t[1], RepetitionTimeExcitation=0.005, FlipAngle=15, Relaxivity=4.5)


def write_dsc_signal(path, t, aif, curves, slices, rng):
    """The curves as the signal of a gradient echo, with 16 voxels of artery in each slice."""
    rates = np.concatenate([np.tile(0.15 * aif, (16, 1)), curves[16:]])
    return write_signal(path, 1000 * np.exp(-0.3 * rates / np.median(curves.max(1))), slices, 10, rng,
                        RepetitionTime=t[1], EchoTime=0.03)


def write_aif(path, t, aif):
    np.savetxt(path, np.c_[t, aif], "%.17g", ",", header="t [s],aif [mM]", comments="")
    return path


def first_slice(path):
    return np.asarray(nibabel.load(str(path)).dataobj[:, :, 0], float).ravel()
