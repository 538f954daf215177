format: 1
name: Native T1
description: T1 before contrast, from variable flip angles or from a saturation or inversion recovery series.

inputs:
  vfa:
    quantity: Q.MS1.001
    description: Spoiled gradient echo signal at two or more flip angles.
    grid: [$vfa_flip]
    grid_quantity: Q.MS1.007
  recovery:
    quantity: Q.MS1.001
    description: Signal at several delays after a saturation or inversion pulse.
    grid: [$delays]
    grid_quantity: Q.MS1.008
  vfa_flip:
    quantity: Q.MS1.007
    description: The flip angles of vfa, such as "[2, 10, 20] deg".
    from: vfa.FlipAngle
  vfa_tr:
    quantity: Q.MS1.006
    description: The repetition time of vfa, or one for each flip angle.
    from: vfa.RepetitionTimeExcitation
    plausible: [0.5 ms, 2 s]
  b1:
    quantity: Q.MS1.999/B1
    description: Actual over prescribed flip angle, as a number or a map. For percent, write "B1.nii %".
    plausible: [0.3, 2]
  b1_sd:
    quantity: Q.MS1.999/B1
    description: The standard deviation of B1, as a number or a map, for the error bars.
  double_angle:
    quantity: Q.MS1.001
    description: Fully relaxed signal at a flip angle and at its double, to map B1 in place of b1.
  afi:
    quantity: Q.MS1.001
    description: The two signals of actual flip-angle imaging, to map B1 in place of b1.
  b1_flip:
    quantity: Q.MS1.007
    description: The flip angles of double_angle, such as "[60, 120] deg", or the one of afi.
    from: [double_angle.FlipAngle, afi.FlipAngle]
  afi_tr:
    quantity: Q.MS1.006
    description: The two repetition times of afi, such as "[20, 100] ms".
    from: afi.RepetitionTimeExcitation
  t1_fit:
    description: How vfa is fitted.
    choices: [nonlinear, linear]
    default: nonlinear
  delays:
    quantity: Q.MS1.008
    description: The delays of recovery, such as "[100, 400, 1600] ms".
    from: recovery.InversionTime
  recovery_tr:
    quantity: Q.MS1.006
    description: For model=IR, the time between inversions, or one for each delay.
    from: recovery.RepetitionTimePreparation
  efficiency:
    description: For model=IR, the inversion's efficiency, as a fraction. It is fitted if there are four or more delays, and else is 1.
  model:
    description: The signal model of recovery. SR or IR, or one of M.SM2.003 to M.SM2.006.
  mask:
    quantity: Q.SE1.001
    description: Where to fit.
  regions:
    quantity: Q.SE1.003
    description: A label image, whose regions the report summarizes.

steps:
  b1_map:
    - when: {b1: absent, double_angle: given}
      process: P.NR2.999/double-angle
      signal: $double_angle
      flip: $b1_flip
    - when: {b1: absent, afi: given}
      process: P.NR2.999/actual-flip-angle
      signal: $afi
      flip: $b1_flip
      TR: $afi_tr

  transmit:
    - $b1
    - $b1_map

  inversion_efficiency:
    - $efficiency
    - {when: {recovery: at least 4}, value: fit}

  native:
    - when: {t1_fit: nonlinear}
      process: P.NR1.001              # Estimate native R1
      method:
        process: P.NR2.002            # Variable flip angle
        signal: $vfa
        TR: $vfa_tr
        B1: $transmit?
        inversion: G.MI1.002          # Optimization
    - when: {t1_fit: linear}
      process: P.NR1.001
      method:
        process: P.NR2.002
        signal: $vfa
        TR: $vfa_tr
        B1: $transmit?
        inversion: G.MI1.001          # Analytical inversion
    - when: {model: SR}
      process: P.NR1.001
      method: {process: P.NR2.003, signal: $recovery}   # Saturation recovery
    - when: {model: IR}
      process: P.NR1.001
      method:
        process: P.NR2.004            # Inversion recovery
        signal: $recovery
        model: {process: M.SM2.999/inversion-recovery, TR: "$recovery_tr?", efficiency: "$inversion_efficiency?"}
    - when: {model: [M.SM2.003, M.SM2.004]}
      process: P.NR1.001
      method: {process: P.NR2.003, signal: $recovery, model: $model}
    - process: P.NR1.001
      method: {process: P.NR2.004, signal: $recovery, model: $model}

  # Error bars

  vfa_fit:                            # A straight line's residuals overstate the noise
    - when: {t1_fit: nonlinear}
      value: $native
    - process: P.NR1.001
      method:
        process: P.NR2.002
        signal: $vfa
        TR: $vfa_tr
        B1: $transmit?

  vfa_noise:
    process: G.US1.999/local-noise
    data: $vfa
    scatter: $vfa_fit.scatter
    df: $vfa_fit.df

  recovery_noise:
    - when: {vfa: absent}
      process: G.US1.999/local-noise
      data: $recovery
      scatter: $native.scatter
      df: $native.df

  uncertainty:
    process: G.US1.999/propagation
    value: $native.R10
    value2: $native.T1
    value3: $native.S0
    sources:
      - {process: G.US1.999/error-source, label: VFA, data: "$vfa?", sd: "$vfa_noise?"}
      - {process: G.US1.999/error-source, label: recovery, data: "$recovery?", sd: "$recovery_noise?"}
      - {process: G.US1.999/error-source, label: B1, data: "$transmit?", sd: "$b1_sd?", voxels: alike}

  # For the report alone: the signal that the fitted values predict.
  predicted:
    - when: {vfa: given}
      process: M.SM2.002              # Spoiled gradient echo
      S0: $native.S0
      R1: $native.R10
      TR: $vfa_tr
      flip: $vfa.grid
      B1: $transmit?

mask: $mask?

outputs:
  R10: $native.R10
  T1: $native.T1
  S0: $native.S0
  sd: $uncertainty.sd
  B1: $b1_map?

report:
  anatomy: $native.S0
  fit: $predicted?
  regions: $regions?
