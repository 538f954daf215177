format: 1
name: DSC-MRI
description: Blood flow, blood volume and transit times from a T2*- or T2-weighted bolus series, or from concentrations.

inputs:
  signal:
    quantity: Q.MS1.001
    description: The dynamic series. For dual echo, the shorter echo.
    grid: [$times, $dt]
    grid_quantity: Q.GE1.004
  concentration:
    quantity: Q.IC1.001.t
    description: Tissue curves in any unit, in place of signal. They are used as given.
    unit: any
    grid: [$times, $dt]
    grid_quantity: Q.GE1.004
  signal2:
    quantity: Q.MS1.001
    description: For dual echo, the longer echo.
    grid: [$times, $dt]
    grid_quantity: Q.GE1.004
  dt:
    quantity: Q.GE1.005
    description: The time between frames, if the file does not give it.
    plausible: [50 ms, 60 s]
  times:
    quantity: Q.GE1.004
    description: The time of each frame, if the file does not give them.
  slice_times:
    quantity: Q.GE1.999/slice-time
    description: How long after its frame's time each slice was taken, such as "[0, 1, 0.5] s". With "0 s", none is later.
    from: [signal.SliceTiming, concentration.SliceTiming]
  slice_axis:
    quantity: Q.GE1.003
    description: The image's axis across the slices, as 0, 1 or 2. The last if the file does not say.
    from: [signal.SliceAxis, concentration.SliceAxis]
  te:
    quantity: Q.MS1.005
    description: The echo time of signal.
    from: signal.EchoTime
    plausible: [0.2 ms, 250 ms]
  te2:
    quantity: Q.MS1.005
    description: The echo time of signal2.
    from: signal2.EchoTime
    plausible: [0.2 ms, 250 ms]
  sequence:
    description: Gradient echo or spin echo.
    choices: [GE, SE]
    default: GE
  baseline_frames:
    quantity: Q.BL1.999/frames
    description: How many first frames are the baseline. Found from the bolus if not given, and frames before the steady state are then left out.

  aif:
    quantity: Q.IC1.001.a,b
    description: The AIF on the tissue's scale, used as given. With signal, that scale is the change of rate in 1/s.
    unit: any
    grid_quantity: Q.GE1.004
    shared: true
  aif_mask:
    quantity: Q.SE1.002
    description: Voxels at an artery. With neither aif nor aif_mask, an artery is searched for.
  aif_region:
    quantity: Q.SE1.001
    description: Where to search for an artery. The whole brain if not given.
  aif_search:
    description: How an artery is searched for, P.AE2.004 (k-means) or P.AE2.005 (fuzzy c-means).
    default: P.AE2.004
  r2:
    quantity: Q.EL1.999/relaxivity
    description: The transverse relaxivity in tissue, to use an aif in mM with signal.
    unit: 1/s/mM
    plausible: [0.1 /s/mM, 2000 /s/mM]
  hct_factor:
    quantity: Q.PH1.013
    description: (1 - arterial haematocrit) / (1 - capillary haematocrit), which multiplies CBF and CBV.
    default: 1
  density:
    quantity: Q.PH1.011
    description: The density of tissue, which divides CBF and CBV.
    default: 1 g/mL

  leakage:
    description: The leakage model, M.LC1.001 (one way), timed (one way, with each voxel's delay and transit time) or M.LC1.002 (two ways). By default timed for images of signal, else none.
    choices: [none, timed, M.LC1.001, M.LC1.002]
  leakage_reference:
    quantity: Q.EL1.010
    description: The change of rate in intact tissue. The mean of the non-enhancing voxels if not given.
    grid_quantity: Q.GE1.004
    shared: true

  method:
    description: The deconvolution, by truncated, circulant or oscillation-index SVD, by Tikhonov with GCV or the L-curve, or by a transit-time model.
    choices: [svd, csvd, osvd, gcv, lcurve, model]
    default: osvd
  threshold:
    quantity: Q.OP1.014
    description: The cut, as a fraction of the largest singular value. By default 0.2 for svd and 0.1 for csvd.
  discretization:
    description: A rule of G.DI1, whose weights csvd and osvd put in their circulant. By default the rectangle rule.

  mask:
    quantity: Q.SE1.001
    description: Where to compute. Made from an image of signal if not given. It does not limit the search for an artery.
  reference:
    quantity: Q.SE1.003
    description: A region, such as normal white matter, whose means rCBF and rCBV are relative to.
  regions:
    quantity: Q.SE1.003
    description: A label image, whose regions the report summarizes, or per=region analyses.
  per:
    description: Whether each voxel is analysed, or the mean curve of each of the regions.
    choices: [voxel, region]
    default: voxel

  motion:
    description: Corrects signal first, rigidly for a head or deformably for a body that breathes.
    choices: [none, rigid, deformable]
    default: none
  knot_spacing:
    description: For motion=deformable, the distance between the knots of the field. By default 24 mm.
  mask_frame:
    description: With motion, the frame that mask, reference and regions were drawn on, if it is not the first.
  aif_mask_frame:
    description: With motion, the frame that aif_mask or aif_region was drawn on, if it is not the first.

steps:
  # Faulty frames and slice times

  acquired: {process: P.EX1.999/repair-frames, data: $signal}

  acquired2: {process: P.EX1.999/repair-frames, data: $signal2}

  # Motion. Masks and maps lie on the first frame, unless their frame is given.

  registration:
    - {when: {motion: rigid}, process: G.MI1.999/rigid-motion, signal: $acquired}
    - {when: {motion: deformable}, process: G.MI1.999/deformable-motion, signal: $acquired, knot_spacing: "$knot_spacing?"}

  corrected: [$registration.corrected, $acquired]

  series:
    - {process: G.SE2.999/field-of-view, signal: $registration.corrected, outside: $registration.outside, unseen: fail}
    - $acquired

  followed2:
    - {process: G.MI1.999/follow-motion, data: $acquired2, transforms: $registration.transforms}

  series2:
    - {process: G.SE2.999/field-of-view, signal: $followed2, outside: $registration.outside, unseen: fail}
    - $acquired2

  aligned_mask:
    - {process: G.MI1.999/follow-mask, mask: $mask, transforms: $registration.transforms, frame: $mask_frame}
    - $mask

  aligned_aif_mask:
    - {process: G.MI1.999/follow-mask, mask: $aif_mask, transforms: $registration.transforms, frame: $aif_mask_frame}
    - $aif_mask

  aligned_aif_region:
    - {process: G.MI1.999/follow-mask, mask: $aif_region, transforms: $registration.transforms, frame: $aif_mask_frame}
    - $aif_region

  aligned_regions:
    - {when: {regions: image}, process: G.MI1.999/follow-motion, data: $regions, transforms: $registration.transforms, frame: $mask_frame, interpolation: nearest}
    - $regions

  aligned_reference:
    - {process: G.MI1.999/follow-mask, mask: $reference, transforms: $registration.transforms, frame: $mask_frame}
    - $reference

  curves: {process: P.EX1.999/repair-frames, data: $concentration}

  offsets:
    - {process: P.EX1.999/slice-offsets, data: $concentration, slice_times: $slice_times, axis: "$slice_axis?"}
    - {process: P.EX1.999/slice-offsets, data: $signal, slice_times: $slice_times, axis: "$slice_axis?"}

  # Signal to change of rate. With the baseline as S0, the rate is that above baseline.

  head:
    - when: {signal: image, concentration: absent}
      process: G.SE2.999/brain-mask
      signal: $corrected

  brain:
    - $aligned_mask
    - $head

  longest_echo:
    - $series2
    - $series

  bolus:
    process: P.BA1.001                    # Estimate bolus arrival time
    method:
      process: P.BA2.999/bolus-window
      data: $longest_echo
      direction: falling
      baseline_frames: $baseline_frames?
      test_bolus: avoid

  baseline:
    process: P.BL1.001                    # Estimate baseline
    method: {process: P.BL2.003, data: $series, start: $bolus.start, end: $bolus.end}   # Mean of a range

  baseline2:
    process: P.BL1.001
    method: {process: P.BL2.003, data: $series2, start: $bolus.start, end: $bolus.end}

  echo:
    - when: {sequence: GE}
      process: P.SE1.001                  # Signal to rate
      signal: $series
      model: {process: M.SM1.001, S0: $baseline, TE: $te}   # Gradient echo
      logarithm: series
    - when: {sequence: SE}
      process: P.SE1.001
      signal: $series
      model: {process: M.SM1.002, S0: $baseline, TE: $te}   # Spin echo
      logarithm: series

  echo2:
    - when: {sequence: GE}
      process: P.SE1.001
      signal: $series2
      model: {process: M.SM1.001, S0: $baseline2, TE: $te2}
      logarithm: series
    - when: {sequence: SE}
      process: P.SE1.001
      signal: $series2
      model: {process: M.SM1.002, S0: $baseline2, TE: $te2}
      logarithm: series

  rate:
    - when: {signal2: absent}
      value: $echo
    - when: {signal2: given}
      process: P.SE1.999/dual-echo
      rate: $echo
      rate2: $echo2
      TE: $te
      TE2: $te2

  measured:
    - $curves
    - process: P.SE1.999/rate-change
      data: $rate
      first: $bolus.first

  aligned:
    - {process: P.EX1.999/align-slices, data: $measured, offset: $offsets, slice_times: $slice_times, aif: $timed_arterial}
    - $measured

  change:
    - when: {concentration: given}
      process: P.SE1.999/rate-change
      data: $aligned
    - $aligned

  # Leakage. The lexicon writes its models for R2*; they hold for R2 alike.

  leaking:
    - when: {sequence: SE}
      value: $change
      quantity: Q.EL1.009
    - $change

  intact:
    - $leakage_reference
    - process: P.LC2.999/non-enhancing-reference
      data: $leaking
      mask: $head?
      most_voxels: 32768

  one_way:
    process: P.LC1.001                    # Leakage correction
    data: $leaking
    method:
      process: P.LC2.001                  # Model-based
      model: {process: M.LC1.001, reference: $intact, R20: 0 /s}   # Boxerman-Schmainda-Weisskoff
      inversion: G.MI1.001                # Analytical inversion

  timed:
    process: P.LC1.001
    data: $leaking
    method: {process: P.LC2.999/timed, reference: $intact}

  correction:
    - when: {leakage: timed}
      value: $timed
    - when: {leakage: M.LC1.001}
      value: $one_way
    - when: {leakage: absent, signal: image, concentration: absent}
      value: $timed
    - when: {leakage: M.LC1.002}
      process: P.LC1.001
      data: $leaking
      method:
        process: P.LC2.001
        model: {process: M.LC1.002, reference: $intact, R20: 0 /s}   # Bidirectional
        inversion: G.MI1.002              # Optimization

  tissue:
    - $correction
    - $aligned

  # The AIF. An artery does not leak, so it is taken from the uncorrected curves.

  searched:
    - $aligned_aif_region
    - $head

  arterial:
    - $aif
    - when: {aif_mask: given}
      process: P.AE1.001                  # Estimate the AIF
      method: {process: P.AE2.002, concentration: $measured, mask: $aligned_aif_mask}   # Mean of a region
    - when: {aif_mask: absent}
      process: P.AE1.001
      method: {process: $aif_search, concentration: $measured, mask: "$searched?"}

  artery:
    - when: {aif: absent, aif_mask: absent}
      value: $arterial.mask
    - when: {aif: absent}
      value: $aligned_aif_mask

  timed_arterial:
    - {process: P.AE3.999/slice-times, aif: $arterial, data: $measured, mask: $artery, offset: $offsets}
    - $arterial

  arterial_rate:
    - when: {aif: given, concentration: absent, sequence: GE}
      process: M.EL1.001                  # R2* linear in concentration
      concentration: $aif
      r2star: $r2
      R20star: 0 /s
    - when: {aif: given, concentration: absent, sequence: SE}
      process: M.EL1.002                  # R2 linear in concentration
      concentration: $aif
      r2: $r2
      R20: 0 /s
    - $timed_arterial

  input:
    process: P.AE3.999/tissue-scale
    aif: $arterial_rate
    tissue: $tissue
    hct_factor: $hct_factor
    density: $density

  # Deconvolution

  rule:
    - $discretization
    - value: G.DI1.001                    # Rectangle rule

  circulant_threshold:
    - $threshold
    - value: 0.1

  deconvolution:
    - when: {method: osvd}
      process: G.MI1.003                  # Deconvolution
      data: $tissue
      kernel: $input
      method:
        process: G.DE2.999/oscillation-index
        discretization: {process: G.DI1.002, rule: "$discretization?"}   # Block-circulant
    - when: {method: csvd}
      process: G.MI1.003
      data: $tissue
      kernel: $input
      method:
        process: G.DE2.999/truncated-svd
        discretization: {process: G.DI1.002, rule: "$discretization?"}
        threshold: $circulant_threshold
    - when: {method: svd}
      process: G.MI1.003
      data: $tissue
      kernel: $input
      method:
        process: G.DE2.999/truncated-svd
        discretization: $rule
        threshold: $threshold?
    - when: {method: gcv}
      process: G.MI1.003
      data: $tissue
      kernel: $input
      method:
        process: G.DE2.001                # Singular value decomposition
        discretization: $rule
        regularization: G.OP2.003         # Standard-form Tikhonov
        lambda: G.OP3.002                 # Generalized cross validation
    - when: {method: lcurve}
      process: G.MI1.003
      data: $tissue
      kernel: $input
      method:
        process: G.DE2.001
        discretization: $rule
        regularization: G.OP2.003
        lambda: G.OP3.003                 # L-curve criterion
    - when: {method: model}
      process: G.MI1.003
      data: $tissue
      kernel: $input
      method: G.DE2.999/transit-time-model

  areas:
    process: P.EX1.999/area-ratio
    data: $tissue
    aif: $input
    flow: $deconvolution.maximum?

  uncorrected:
    - when: {correction: given}
      process: P.EX1.999/area-ratio
      data: $change
      aif: $input

  perfusion:
    - when: {method: model}
      value: $deconvolution
    - $areas

  # Normalization

  reference_flow:
    when: {per: voxel}
    process: G.US1.001                    # Mean
    data: $perfusion.CBF
    mask: $aligned_reference

  reference_volume:
    when: {per: voxel}
    process: G.US1.001
    data: $perfusion.CBV
    mask: $aligned_reference

  relative_flow: {process: P.EX1.999/normalize, value: $perfusion.CBF, reference: $reference_flow}

  relative_volume: {process: P.EX1.999/normalize, value: $perfusion.CBV, reference: $reference_volume}

  # The verdict. Checks run after the results, and read only a sample of the voxels.

  analysed:
    - {when: {per: region}, process: G.SE2.002, data: $aligned_regions, lower: 0.5}   # Every labelled voxel
    - $brain

  sample: {process: G.SE2.999/enhancing-sample, data: $tissue, mask: "$analysed?", artery: "$artery?"}

  aif_check:
    process: P.AE3.999/dsc-aif-check
    aif: $arterial_rate
    data: $tissue
    sample: $sample
    artery: $artery?
    signal: $longest_echo?

  baseline_check:
    - when: {concentration: absent}
      process: P.BL2.999/baseline-check
      signal: $longest_echo
      sample: $sample
      first: $bolus.first
      last: $bolus.last
      fewest: 5
    - process: P.BL2.999/baseline-check

  delay_check: {process: P.EX1.999/dsc-delay-check, aif: $timed_arterial, data: $tissue, sample: $sample, deconvolution: $method}

  model_check: {process: P.EX1.999/dsc-model-check, aif: $timed_arterial, data: $tissue, sample: $sample, K2: "$correction.K2?"}

  motion_check:
    - {process: G.US1.999/motion-check, signal: $registration.corrected, correction: $motion}
    - {when: {signal: image}, process: G.US1.999/motion-check, signal: $acquired, correction: $motion}

mask: $brain?

per_region: {when: {per: region}, value: $aligned_regions}

outputs:
  CBF:
    - when: {concentration: given, aif: given}
      value: $perfusion.CBF
    - value: $perfusion.CBF
      note: In arbitrary scale, since an artery's partial volume and relaxivity are not known. Compare regions, or normalize.
  CBF_sd: $deconvolution.CBF_sd?
  CBV:
    - when: {concentration: given, aif: given}
      value: $perfusion.CBV
    - value: $perfusion.CBV
      note: In arbitrary scale, since an artery's partial volume and relaxivity are not known. Compare regions, or normalize.
  MTT: $perfusion.MTT
  Tmax:
    - when: {method: model}
      value: $deconvolution.delay
    - $deconvolution.lag
  TTP: $areas.TTP
  CTTH: $deconvolution.CTTH?
  CBV_uncorrected:
    - when: {correction: given}
      value: $uncorrected.CBV
      note: The ratio of areas without leakage correction, on the scale of CBV.
  K1: $correction.K1?
  K2: $correction.K2?
  kep: $correction.kep?
  rCBF: $relative_flow?
  rCBV: $relative_volume?
  aif: $timed_arterial
  aif_mask:
    - when: {aif: absent, aif_mask: absent}
      value: $arterial.mask
  brain_mask:
    - when: {mask: absent}
      value: $head
  motion: $registration.motion?

report:
  anatomy: $baseline?
  curve: $tissue
  fit: $deconvolution.curve?
  aif: $timed_arterial
  aif_mask: $artery?
  regions: $aligned_regions?
