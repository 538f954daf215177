# A Patlak fit of one tissue curve, with the AIF from a vein, B1 factors and the agent's T2* decay.
# The defaults are those of the brain study described in docs/validation.md.
#
#   lexicon run patlak-roi.yaml tissue=tissue.csv vessel=vessel.csv --out results
format: 1
name: Patlak fit of a region

inputs:
  tissue: {quantity: Q.MS1.001, grid_quantity: Q.GE1.004, description: The region's signal.}
  vessel: {quantity: Q.MS1.001, grid_quantity: Q.GE1.004, description: The vessel's signal., shared: true}
  t1_tissue: {quantity: Q.NR1.999/T1, unit: s, default: 1.278025 s}
  t1_vessel: {quantity: Q.NR1.999/T1, unit: s, default: 2.010775 s}
  b1_tissue: {quantity: Q.MS1.999/B1, default: 1.138796}
  b1_vessel: {quantity: Q.MS1.999/B1, default: 0.931619}
  tr: {quantity: Q.MS1.006, default: 3.4 ms}
  te: {quantity: Q.MS1.005, default: 1.7 ms}
  flip: {quantity: Q.MS1.007, default: 15 deg}
  r1: {quantity: Q.EL1.015, default: 5.0 /s/mM}
  r2star: {quantity: Q.EL1.017, default: 7.1 /s/mM}
  hct: {quantity: Q.PH1.012.a, default: 0.395}
  baseline_frames: {default: 3}
  skip_frames: {default: 7}

# TR, TE and r2* reach their ports by Q-code.
steps:
  bolus:
    process: P.BA2.999/bolus-window
    data: $vessel
    baseline_frames: $baseline_frames

  tissue_r10: {process: P.NR2.001, T1: $t1_tissue}
  tissue_baseline: {process: P.BL2.003, data: $tissue, start: $bolus.start, end: $bolus.end}
  tissue_s0:
    process: P.SC2.002/calibration
    baseline: $tissue_baseline
    model: {process: M.SM2.002, R1: $tissue_r10, flip: $flip, B1: $b1_tissue}
  tissue_concentration:
    process: P.SC2.999/conversion/t2star
    signal: $tissue
    conversion:
      process: P.SC2.002/conversion
      to_property:
        process: P.SE1.001
        model: {process: M.SM2.002, S0: $tissue_s0, flip: $flip, B1: $b1_tissue}
      to_concentration:
        process: P.EC1.001
        model: {process: M.EL1.003, R10: $tissue_r10, r1: $r1}

  vessel_r10: {process: P.NR2.001, T1: $t1_vessel}
  vessel_baseline: {process: P.BL2.003, data: $vessel, start: $bolus.start, end: $bolus.end}
  vessel_s0:
    process: P.SC2.002/calibration
    baseline: $vessel_baseline
    model: {process: M.SM2.002, R1: $vessel_r10, flip: $flip, B1: $b1_vessel}
  blood:
    process: P.SC2.999/conversion/t2star
    signal: $vessel
    conversion:
      process: P.SC2.002/conversion
      to_property:
        process: P.SE1.001
        model: {process: M.SM2.002, S0: $vessel_s0, flip: $flip, B1: $b1_vessel}
      to_concentration:
        process: P.EC1.001
        model: {process: M.EL1.003, R10: $vessel_r10, r1: $r1}
  plasma:
    process: G.MI1.001
    data: $blood
    model: {process: M.ID1.005, Hct: $hct}

  late_frames: {process: P.EX1.999/skip-frames, times: $tissue.grid, frames: $skip_frames}
  fit:
    process: P.EX1.001                # Model-based parameter extraction
    data: $tissue_concentration
    model: {process: M.IC1.006, aif: $plasma}   # Patlak
    inversion:
      process: G.MI1.002
      optimizer: {process: G.OP1.001, weights: $late_frames}

outputs:
  parameters: $fit.parameters
  sd: $fit.sd
  aif: $plasma
