format: 1
name: Extended Tofts fit with T2* decay
description: A fit to the signal that allows for the agent's dimming it by exp(-TE r2* C).

inputs:
  signal: {quantity: Q.MS1.001, grid_quantity: Q.GE1.004}
  aif: {quantity: "Q.IC1.001.a,p", shared: true}
  R10: {quantity: Q.EL1.002}
  tr: {quantity: Q.MS1.006, from: signal.RepetitionTimeExcitation}
  te: {quantity: Q.MS1.005, from: signal.EchoTime}
  flip: {quantity: Q.MS1.007, from: signal.FlipAngle}
  r1: {quantity: Q.EL1.015, from: signal.Relaxivity}
  r2star: {quantity: Q.EL1.017}

steps:
  fit:
    process: G.MI1.002                # Optimization
    optimizer:
      process: G.OP1.001              # Levenberg-Marquardt
      cost:
        process: G.OP2.001            # Non-linear least squares
        data: $signal
        model:
          process: M.SM6.001          # S0 F(R1) exp(-TE R2*). The native decay is part of S0.
          model: {process: M.SM2.002, TR: $tr, flip: $flip}
          TE: $te
          R1:
            process: M.EL1.003        # R1 = R10 + r1 C
            R10: $R10
            r1: $r1
            concentration: &tissue {process: M.IC1.005, aif: $aif}   # Extended Tofts
          R2star:
            process: M.EL1.001        # The change in R2* is r2* C, of the same tissue
            R20star: 0 /s
            r2star: $r2star
            concentration: *tissue

outputs:
  parameters: $fit.parameters
  sd: $fit.sd

report:
  curve: $signal
  fit: $fit.curve
