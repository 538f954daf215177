"""The OSIPI perfusion lexicon (CAPLEX), made executable.

    maps = perfusion_lexicon.run("dce", concentration=array, dt="3 s", aif=(t, plasma), model="ETM")

A value is a path, a numpy array with its frames last, a nibabel image, a (grid, data) pair, a pandas
table, or text as on the command line. An (array, "unit") pair states an array's unit.
"""
from ._calls import Audit, Differences, audit, calc, diff, rerun, run, show
from ._java import InputError, RunError
from ._models import Model, model
from ._results import Check, Results

__all__ = [
    "Audit", "Check", "Differences", "InputError", "Model", "Results", "RunError",
    "audit", "calc", "diff", "model", "rerun", "run", "show",
]
