format: 1
name: Curve fit
description: >-
  Fits a formula, or any model of the lexicon, to each curve of a table by least squares, as far as
  double precision allows.

inputs:
  data:
    quantity: Q.GE1.002
    description: A table with x in its first column, in any order and perhaps repeated, and a curve in each other column.
  formula:
    description: A formula in x, such as a*exp(-k*x)+c. Its other names are the parameters.
  model:
    default: M.DM1.999/formula
    description: "In place of a formula: a model's code, or a map of its process and fixed ports."
  aif:
    quantity: Q.IC1.001.a,p
    shared: true
    description: The arterial plasma concentration, for a kinetic model.
  initial:
    description: "Start values, such as {a: 500, k: 0.1}. Any not given are computed from the data."
  lower:
    description: Lower bounds by name. Any not given are the model's; a formula has none.
  upper:
    description: Upper bounds by name, likewise.
  weights:
    quantity: Q.OP1.009
    description: A weight for each squared residual, as a list or a table; 0 leaves the point out.
  optimizer:
    default: G.OP1.001
    description: G.OP1.001 (Levenberg-Marquardt), G.OP1.999/trust-region-reflective, G.OP1.999/gauss-newton, or a plug-in's.
  mask:
    quantity: Q.SE1.001
    description: Where to fit, if the data are an image.

steps:
  fit:
    - when:
        optimizer: [G.OP1.001, G.OP1.999/trust-region-reflective, G.OP1.999/gauss-newton]
      process: G.MI1.002              # Optimization
      optimizer:
        process: $optimizer
        initial: $initial?
        lower: $lower?
        upper: $upper?
        weights: $weights?
        max_iterations: 20000
        ftol: 1.0e-15
        xtol: 1.0e-13
        gtol: 1.0e-14
        cost:
          process: G.OP2.001          # Non-linear least squares
          data: $data
          model:
            process: $model           # its AIF port, if it has one, is wired by Q-code
            formula: $formula?
    - process: G.MI1.002              # Any other optimizer keeps its own tolerances.
      optimizer:
        process: $optimizer
        initial: $initial?
        lower: $lower?
        upper: $upper?
        weights: $weights?
        cost:
          process: G.OP2.001
          data: $data
          model:
            process: $model
            formula: $formula?

mask: $mask?

outputs:
  parameters: $fit.parameters
  sd: $fit.sd
  sse: $fit.sse

report:
  curve: $data
  fit: $fit.curve
