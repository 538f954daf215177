"""Makes a Python function a 999 model."""
import inspect
import marshal
import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any

import jpype
import numpy as np

from ._java import InputError, call, installed, java


@dataclass(frozen=True)
class Model:
    """A function that can be fitted. Calling it calls the function."""

    code: str
    reference: str
    function: Callable[..., Any]
    starts: Mapping[str, float]
    bounds: Mapping[str, tuple[float, float]]
    source: str

    def __call__(self, *arguments: Any, **named: Any) -> Any:
        return self.function(*arguments, **named)


# The models by code. Defining one again, as a notebook does, replaces it.
defined: dict[str, Model] = {}


def model(
    code: str, *, reference: str, bounds: Mapping[str, tuple[float, float]] | None = None
) -> Callable[[Callable[..., Any]], Model]:
    """Decorates f(x, a=1.0, b=0.5). Its further arguments are the parameters, which start at their defaults.

    The code is a 999 code with a name, such as "M.DM1.999/rise". The docstring is the description.
    """

    def define(function: Callable[..., Any]) -> Model:
        parameters = list(inspect.signature(function).parameters.values())[1:]
        starts = {p.name: 1.0 if p.default is p.empty else float(p.default) for p in parameters}
        unknown = set(bounds or {}) - set(starts)
        if unknown:
            raise InputError(f"{code} has no parameter '{min(unknown)}'. Bound one of: {', '.join(starts)}.")
        made = Model(code, reference, function, starts, dict(bounds or {}), _source(function))
        # A code that is refused must be so now, and must not spoil later runs.
        call(lambda: bool(install(made, installed(), [])))
        defined[code] = made
        return made

    return define


def _source(function: Callable[..., Any]) -> str:
    try:
        return inspect.getsource(function)
    except OSError:
        # A function that was typed at a prompt has only its compiled form.
        return marshal.dumps(function.__code__).hex()


def install(made: Model, lexicon: Any, raised: list[BaseException]) -> Any:
    """The library with the model added. What the function raises is put in the list, to be raised again."""

    def predict(x: Any, parameters: Any) -> Any:
        try:
            points = np.array(x)
            with np.errstate(all="ignore"):  # The optimizer may try parameters that overflow.
                values = made.function(points, **dict(zip(made.starts, np.array(parameters))))
            return jpype.JArray.of(np.array(np.broadcast_to(values, points.shape), np.float64))
        except BaseException as error:
            raised.append(error)
            raise

    name = made.function.__name__
    kind = java("pipeline.FunctionModel")
    prediction = jpype.JProxy(kind.Prediction, dict={"at": predict})
    description = inspect.getdoc(made.function) or f"The Python function {name}."
    process = kind.of(made.code, name, description, made.reference, prediction)
    for parameter, start in made.starts.items():
        lower, upper = made.bounds.get(parameter, (-math.inf, math.inf))
        process = process.withParameter(parameter, float(lower), float(upper), start)
    return lexicon.withModel(process, made.source)
