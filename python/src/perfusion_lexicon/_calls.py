"""The commands, as functions."""
import json
import os
import sys
import time
import warnings
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any, TypeVar

import jpype

from . import _models
from ._java import call, installed, java, path
from ._results import Results, write_options
from ._values import Converter

T = TypeVar("T")
Name = str | os.PathLike[str]


def run(
    pipeline: Name,
    dotted: Mapping[str, object] | None = None,
    /,
    *,
    threads: int | None = None,
    by_index: bool = False,
    resample: bool = False,
    **values: object,
) -> Results:
    """Runs a recipe or a pipeline file. Names with a dot, such as "signal.series", go in a dictionary."""
    converter = Converter()

    def work(lexicon: Any) -> Any:
        chosen = lexicon.recipeOrFile(converter.convert("pipeline", pipeline))
        for name, value in _given({**(dotted or {}), **values}).items():
            chosen = chosen.with_(name, converter.convert(name, value, chosen.takesSeries(name)))
        chosen = chosen.byIndex() if by_index else chosen
        chosen = chosen.resample() if resample else chosen
        return (chosen if threads is None else chosen.threads(threads)).run()

    return _results(_with_lexicon(work), converter)


def calc(code: str | _models.Model, dotted: Mapping[str, object] | None = None, /, **ports: object) -> Results:
    """Runs one process, given by its code or notation. Q-codes as names go in a dictionary."""
    converter = Converter()

    def work(lexicon: Any) -> Any:
        given = _given({**(dotted or {}), **ports})
        return lexicon.calc(converter.convert("code", code), converter.convert("ports", given))

    return _results(_with_lexicon(work), converter)


def rerun(folder: Name, out: Name, /, *, force: bool = False, **moved: Name) -> list[str]:
    """Runs a result folder again into another, and gives a line for each input or result that differs."""

    def work(lexicon: Any) -> list[str]:
        again = lexicon.rerun(path(folder), Converter().convert("moved", moved))
        return [*again.changedInputs(), *again.runInto(path(out), *write_options(True, force))]

    return _with_lexicon(work)


@dataclass(frozen=True, repr=False)
class Audit:
    """What `lexicon audit` prints, and the data of its JSON."""

    text: str
    passes: bool
    kind: str | None
    findings: list[dict[str, Any]]
    checklist: list[dict[str, Any]]

    def __repr__(self) -> str:
        return self.text


def audit(subject: Name, /, **values: object) -> Audit:
    """Holds a paper, a result folder, CAPLEX XML, or a pipeline with its arguments against the lexicon."""

    def work(lexicon: Any) -> Audit:
        done = lexicon.audit(*map(Converter().convert, ("subject", "audit"), (subject, _given(values))))
        data = json.loads(done.json())
        return Audit(done.text(), done.passes(), data["kind"], data["findings"], data["checklist"])

    return _with_lexicon(work)


@dataclass(frozen=True, repr=False)
class Differences:
    """What `lexicon diff` prints, and the data of its JSON."""

    text: str
    differences: list[dict[str, Any]]

    def __repr__(self) -> str:
        return self.text


def diff(a: Name, b: Name, /) -> Differences:
    """Compares any two of a result folder, a pipeline and a paper."""

    def work(lexicon: Any) -> Differences:
        done = lexicon.diff(*map(Converter().convert, "ab", (a, b)))
        return Differences(done.text(), json.loads(done.json())["differences"])

    return _with_lexicon(work)


def show(name: Name, /) -> None:
    """Prints a code's ports, or what a recipe or a pipeline file takes."""
    print(_with_lexicon(lambda lexicon: str(lexicon.reference().show(Converter().convert("name", name)))), end="")


def _given(values: Mapping[str, object]) -> dict[str, object]:
    return {name: value for name, value in values.items() if value is not None}


def _results(done: Any, converter: Converter) -> Results:
    results = call(lambda: Results(done, converter.voxel_shape))
    doubts = [f"{one.check}: {one.message}" for one in results.checks if one.outcome in ("doubtful", "bad")]
    if done.allFailed():
        doubts.append("no voxel has a result: " + ", ".join(one.reason() for one in done.statusCounts()) + ".")
    for message in results.warnings + doubts:
        warnings.warn(message, stacklevel=3)
    return results


def _with_lexicon(work: Callable[[Any], T]) -> T:
    """Does work with the user's models installed. What one of them raises reaches the caller as itself."""
    raised: list[BaseException] = []

    def prepared() -> T:
        lexicon = installed().withListener(jpype.JProxy(java("pipeline.RunListener"), inst=_Progress()))
        for model in _models.defined.values():
            lexicon = _models.install(model, lexicon, raised)
        return work(lexicon)

    try:
        return call(prepared)
    except Exception:
        if not raised:
            raise
    raise raised[0]


class _Progress:
    """Shows each pass that takes over a second, on one line. A log gets a plain line now and then."""

    def __init__(self) -> None:
        self._live = sys.stderr.isatty() or "ipykernel" in sys.modules
        self._due = time.monotonic() + (1 if self._live else 15)
        self._shown = False

    def progress(self, stage: str, done: int, total: int) -> None:
        if self._shown if done == total else time.monotonic() >= self._due:
            self._shown = done < total
            self._due = time.monotonic() + (0.2 if self._live else 15)
            end = "\r" if self._live and done < total else "\n"
            print(f"{stage}: {100 * done // total} %", end=end, file=sys.stderr, flush=True)

    def warning(self, message: str) -> None:
        """The results carry the warnings, which are raised on the caller's thread."""

    def note(self, message: str) -> None:
        """The methods text carries the notes."""
