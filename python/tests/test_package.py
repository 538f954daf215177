"""Tests of the installed package. Expected values are closed forms."""
import os
import signal
import subprocess
import sys
import threading
import time
from pathlib import Path

import nibabel
import numpy as np
import pandas
import pytest

import perfusion_lexicon as lexicon

pytestmark = pytest.mark.filterwarnings("ignore::UserWarning")

T = np.arange(0, 200, 5.0)
PLASMA = 0.01 * T
KTRANS = np.linspace(0.1, 0.56, 24).reshape(4, 3, 2)


def tofts(ktrans):
    """The Tofts response to a plasma curve that rises as a ramp, with a ve of 25 %."""
    kep = np.asarray(ktrans)[..., None] / 60 / 0.25
    return 0.01 * 0.25 * (T + np.expm1(-kep * T) / kep)


def fit(concentration, **more):
    return lexicon.run("dce", concentration=concentration, aif=(T, PLASMA), model="TM", **more)


def command(*arguments):
    launcher = Path(sys.executable).with_name("lexicon")
    return subprocess.run([launcher, *map(str, arguments)], capture_output=True, text=True)


@pytest.mark.parametrize(
    "arrange",
    [
        np.ascontiguousarray,
        lambda array: np.asfortranarray(array, ">f4"),
        lambda array: array[::-1].copy()[::-1],
        lambda array: array.transpose(2, 0, 3, 1).copy().transpose(1, 3, 0, 2),
        lambda array: (1000 * array, "uM"),
        lambda array: (np.rint(1e6 * array).astype(np.int32), "nM"),
        lambda array: nibabel.Nifti1Image(array, np.diag([2, 2, 5, 1])),
    ],
)
def test_an_array_of_any_order_or_type_gives_the_same_map(arrange):
    maps = fit(arrange(tofts(KTRANS)), dt="5 s")
    np.testing.assert_allclose(maps["Ktrans"], KTRANS, rtol=1e-3)
    assert maps.units["Ktrans"] == "1/min"


@pytest.mark.parametrize("shape", [(), (24,), (4, 6)])
def test_results_have_the_shape_of_the_voxels(shape):
    ktrans = KTRANS.ravel()[:int(np.prod(shape))].reshape(shape)
    result = fit(tofts(ktrans), times=(T / 60, "min"))["Ktrans"]
    assert result.shape == shape
    np.testing.assert_allclose(result, ktrans, rtol=1e-3)


def test_a_mask_is_a_map_and_not_a_series():
    inside = KTRANS > 0.3
    maps = fit((T, tofts(KTRANS)), mask=inside)
    np.testing.assert_allclose(maps["Ktrans"], np.where(inside, KTRANS, np.nan), rtol=1e-3)
    np.testing.assert_array_equal(maps.status == 1, ~inside)


def test_a_table_gives_a_value_for_each_curve_and_replays(tmp_path):
    table = pandas.DataFrame({"t [min]": T / 60, "liver [mM]": tofts(0.4), "muscle [mM]": tofts(0.1)})
    maps = fit(table)
    assert maps.curves == ["liver", "muscle"]
    np.testing.assert_allclose(maps["Ktrans"], [0.4, 0.1], rtol=1e-3)
    maps.save(tmp_path / "out")
    assert lexicon.rerun(tmp_path / "out", tmp_path / "again") == []


def test_a_saved_run_keeps_its_arrays_as_they_were_and_replays_by_the_command(tmp_path):
    affine = np.array([[0, -2, 0, 9], [2, 0, 0, -7], [0, 0, 5, 3], [0, 0, 0, 1]], float)
    curves = tofts(KTRANS)
    maps = fit(nibabel.Nifti1Image(curves, affine), dt="5 s", mask=nibabel.Nifti1Image(KTRANS // 0.3, affine))
    curves[:] = 0
    maps.save(tmp_path / "out")
    np.testing.assert_allclose(nibabel.load(tmp_path / "out/Ktrans.nii.gz").affine, affine)
    done = command("rerun", (tmp_path / "out").rename(tmp_path / "moved"), "--out", tmp_path / "again")
    assert done.returncode == 0, done.stderr


def test_a_name_is_relative_to_the_present_folder(tmp_path, monkeypatch):
    lexicon.calc("M.ID1.012", Ktrans="0.1 /min", ve="20 %")
    monkeypatch.chdir(tmp_path)
    nibabel.save(nibabel.Nifti1Image(1000 * tofts(KTRANS), np.eye(4)), "my scan.nii")
    np.testing.assert_allclose(fit("my scan.nii uM", dt="5 s")["Ktrans"], KTRANS, rtol=1e-3)


def test_bad_input_has_the_message_of_the_command():
    with pytest.raises(lexicon.InputError) as raised:
        lexicon.calc("M.ID1.012", Ktrans="0.1 mM", ve="20 %")
    assert str(raised.value) in command("calc", "M.ID1.012", "Ktrans=0.1 mM", "ve=20 %").stderr
    with pytest.raises(lexicon.InputError, match="magnitude"):
        fit(tofts(KTRANS) * 1j, dt="5 s")


def test_calc_audit_diff_and_show(tmp_path, capsys):
    assert lexicon.calc("M.ID1.012", Ktrans=(0.1, "/min"), ve="20 %")["kep"] == pytest.approx(0.5 / 60)
    fit(tofts(0.2), dt="5 s").save(tmp_path / "a", report=False)
    lexicon.run("dce", concentration=(T, tofts(0.2)), aif=(T, PLASMA), model="PM").save(tmp_path / "b")
    assert lexicon.audit(tmp_path / "a").kind == "DCE"
    assert "M.IC1.006" in lexicon.diff(tmp_path / "a", tmp_path / "b").text
    lexicon.show("ETM")
    assert "M.IC1.005" in capsys.readouterr().out


def test_nd4j_gives_beside_numpy_what_it_gives_in_the_command(tmp_path):
    bolus = T * np.exp(-T / 10)
    tissue = 0.01 * np.convolve(bolus, np.exp(-T / 8))[:T.size]
    maps = lexicon.run("dsc", concentration=(T, tissue), aif=(T, bolus), method="svd", leakage="none")
    maps.save(tmp_path / "out", report=False)
    done = command("rerun", tmp_path / "out", "--out", tmp_path / "again", "--no-report")
    assert done.returncode == 0, done.stderr


def test_a_notebook_shows_the_report():
    assert fit(tofts(KTRANS), dt="5 s")._repr_html_().startswith('<iframe sandbox="allow-scripts"')


@lexicon.model("M.DM1.999/rise", reference="Made up for this test.", bounds={"rate": (0, 1)})
def rise(x, height=1.0, rate=0.05):
    return height * (1 - np.exp(-rate * x))


@pytest.mark.parametrize("optimizer", ["G.OP1.001", "G.OP1.999/trust-region-reflective"])
def test_any_optimizer_fits_a_python_model_and_the_record_names_it(optimizer, tmp_path):
    done = lexicon.run("fit", data=(T, rise(T, 2.5, 0.02)), model=rise, optimizer=optimizer)
    np.testing.assert_allclose([done["height"], done["rate"]], [2.5, 0.02], rtol=1e-6)
    assert "rise (SHA-256" in done.methods and "Made up for this test." in done.methods
    done.save(tmp_path / "out")
    assert lexicon.rerun(tmp_path / "out", tmp_path / "again") == []


def test_what_a_model_raises_reaches_the_caller_as_itself():
    error = ZeroDivisionError("mine")

    @lexicon.model("M.DM1.999/broken", reference="None.")
    def broken(x, a):
        raise error

    with pytest.raises(ZeroDivisionError) as raised:
        lexicon.run("fit", data=(T, PLASMA), model=broken)
    assert raised.value is error


def test_a_model_cannot_claim_a_listed_code():
    with pytest.raises(lexicon.InputError, match="999"):
        lexicon.model("M.IC1.004", reference="None.")(lambda x, a: a * x)


def test_ctrl_c_cancels_and_leaves_the_package_usable():
    started = threading.Event()
    calls = []

    @lexicon.model("M.DM1.999/slow", reference="None.")
    def slow(x, a):
        calls.append(a)
        if not started.is_set():
            started.set()
            os.kill(os.getpid(), signal.SIGINT)
            time.sleep(0.5)
        return a * x

    voxels = 200_000
    with pytest.raises(KeyboardInterrupt):
        lexicon.run("fit", data=(T, np.tile(PLASMA, (voxels, 1))), model=slow)
    assert len(calls) < voxels
    assert fit(tofts(0.2), dt="5 s")["Ktrans"] == pytest.approx(0.2, rel=1e-3)


def test_says_how_to_get_java_where_there_is_none(tmp_path):
    done = subprocess.run(
        [sys.executable, "-c", "import perfusion_lexicon; perfusion_lexicon.show('ETM')"],
        env={**os.environ, "JAVA_HOME": str(tmp_path)}, capture_output=True, text=True,
    )
    assert "Install Java 17" in done.stderr


def test_the_process_can_still_be_terminated():
    program = "import os, time, perfusion_lexicon as p; p.show('ETM'); os.kill(os.getpid(), 15); time.sleep(30)"
    assert subprocess.run([sys.executable, "-c", program], capture_output=True, timeout=120).returncode == -15
