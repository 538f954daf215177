format: 1
name: Shutter-speed fit
description: The Tofts model with finite water exchange across cell membranes, fitted to the signal.

inputs:
  signal: {quantity: Q.MS1.001, grid_quantity: Q.GE1.004}
  aif: {quantity: "Q.IC1.001.a,p", shared: true}
  R10: {quantity: Q.EL1.002}
  tr: {quantity: Q.MS1.006, from: signal.RepetitionTimeExcitation}
  flip: {quantity: Q.MS1.007, from: signal.FlipAngle}
  r1: {quantity: Q.EL1.015, from: signal.Relaxivity}

steps:
  fit:
    process: G.MI1.002                # Optimization
    optimizer:
      process: G.OP1.001              # Levenberg-Marquardt
      upper: {ve: 79 %, taui: 5 s}
      cost:
        process: G.OP2.001            # Non-linear least squares
        data: $signal
        model:
          process: M.SM5.001          # Two pools of water. S0 and the lifetime in cells, taui, are fitted.
          model: {process: M.SM2.002, TR: $tr, flip: $flip}
          R1i: $R10                   # The agent does not enter the cells
          R1be:
            process: M.EL1.003        # R1 = R10 + r1 C
            R10: $R10
            r1: $r1
            concentration: {process: M.IC1.004, aif: $aif, compartment: e}   # Tofts, within the interstitium
          # Water that is 80 % of the tissue lies either in the interstitium or in cells. This ve is the Tofts model's.
          pi: {process: M.DM1.999/formula, formula: 1 - ve/0.8}

outputs:
  parameters: $fit.parameters
  sd: $fit.sd

report:
  curve: $signal
  fit: $fit.curve
