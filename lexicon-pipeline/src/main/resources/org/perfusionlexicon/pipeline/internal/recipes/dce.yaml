format: 1
name: DCE-MRI
description: Tracer-kinetic maps from a T1-weighted dynamic series, or from concentrations.

inputs:
  signal:
    quantity: Q.MS1.001
    description: The dynamic spoiled gradient echo series.
    grid: [$times, $dt]
    grid_quantity: Q.GE1.004
  concentration:
    quantity: Q.IC1.001.t
    description: Tissue concentrations, in place of signal. They are used as given.
    grid: [$times, $dt]
    grid_quantity: Q.GE1.004
  dt:
    quantity: Q.GE1.005
    description: The time between frames, if the file does not give it.
    plausible: [50 ms, 900 s]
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
  tr:
    quantity: Q.MS1.006
    description: The repetition time of signal, from one excitation to the next.
    from: signal.RepetitionTimeExcitation
    plausible: [0.5 ms, 2 s]
  flip:
    quantity: Q.MS1.007
    description: The flip angle of signal.
    from: signal.FlipAngle
    plausible: [1 deg, 90 deg]
  r1:
    quantity: Q.EL1.015
    description: The agent's longitudinal relaxivity.
    from: signal.Relaxivity
    plausible: [0.1 /s/mM, 200 /s/mM]
  baseline_frames:
    quantity: Q.BL1.999/frames
    description: How many first frames are the baseline. Found from the bolus if not given.

  t1:
    quantity: Q.NR1.999/T1
    description: Native T1, as a number or a map, with its unit. Or give vfa, to have it fitted.
    unit: s
    plausible: [50 ms, 6 s]
  t1_sd:
    quantity: Q.US1.004
    description: The standard deviation of t1, as a number or a map, with its unit, for the error bars.
    unit: s
    plausible: [0 s, 6 s]
  vfa:
    quantity: Q.MS1.001
    description: Signal before contrast at two or more flip angles.
    grid: [$vfa_flip]
    grid_quantity: Q.MS1.007
  vfa_flip:
    quantity: Q.MS1.007
    description: The flip angles of vfa, such as "[2, 10, 20] deg".
    from: vfa.FlipAngle
  vfa_tr:
    quantity: Q.MS1.006
    description: The repetition time of vfa, or one for each flip angle.
    from: vfa.RepetitionTimeExcitation
    plausible: [0.5 ms, 2 s]
  t1_fit:
    description: How vfa is fitted.
    choices: [nonlinear, linear]
    default: nonlinear
  b1:
    quantity: Q.MS1.999/B1
    description: Actual over prescribed flip angle, as a number or a map. For percent, write "B1.nii %".
    plausible: [0.3, 2]
  b1_sd:
    quantity: Q.MS1.999/B1
    description: The standard deviation of B1, as a number or a map, for the error bars.
    plausible: [0, 1]

  aif:
    quantity: Q.IC1.001.a,p
    description: The AIF in plasma, as a table. No haematocrit is applied to it. For a population model, see aif_blood.
    grid_quantity: Q.GE1.004
    shared: true
  aif_blood:
    description: The AIF in whole blood, as a curve or a population model (M.IC2.001 Parker, M.IC2.002 Georgiou; M.IC2.003 Weinmann, which is of plasma).
  dose:
    description: For aif_scale=dose and M.IC2.003, the dose, such as "0.1 mmol/kg".
  aif_mask:
    quantity: Q.SE1.002
    description: Voxels inside an artery. With no aif, aif_blood or aif_mask, an artery is searched for.
  aif_region:
    quantity: Q.SE1.001
    description: Where to search for an artery. It may hold other tissue too.
  aif_scale:
    description: With dose, the AIF is scaled so that its washout fits the dose.
    choices: [none, dose]
    default: none
  arrival:
    quantity: Q.BA1.001
    description: When a population AIF starts. Found from the bolus if not given.
    unit: s
  t1_blood:
    quantity: Q.NR1.999/T1
    description: Native T1 of blood, for an AIF taken from signal.
    unit: s
    from: signal.MagneticFieldStrength
    lookup: {1.5: 1440 ms, 3: 1650 ms}
    plausible: [500 ms, 4 s]
  hct:
    quantity: Q.PH1.012.a
    description: Arterial haematocrit, as a fraction.
    from: [signal.Hematocrit, concentration.Hematocrit]
    default: 0.45
    plausible: [0.05, 0.9]
  portal:
    quantity: Q.IC1.001.v,p
    description: For the liver's dual-input models, the portal vein's curve in plasma, as a table.
    grid_quantity: Q.GE1.004
    shared: true
  portal_mask:
    quantity: Q.SE1.001
    description: Voxels inside the portal vein, in place of portal.
  reference:
    description: For model=reference-tissue, the concentration in a reference tissue as a table, or a mask of that tissue.
    when: {model: [takes reference, auto]}

  model:
    description: A kinetic model of M.IC1 by code or notation (TM, ETM, PM, 2CUM, 2CXM, AATHM, dual-input...), or auto to choose for each voxel. Its further inputs are given by their names.
    default: ETM
  candidates:
    description: The models that model=auto chooses among.
    default: [PM, TM, ETM, 2CUM, 2CXM]
  delay:
    description: The delay from artery to tissue, as a time, or fit.
    default: 0 s
  fit_to:
    description: What is fitted. With signal, S0 is fitted too, and so is R10 if vfa is given.
    choices: [concentration, signal]
    default: concentration
  same_gain:
    description: For fit_to=signal, whether signal and vfa were recorded on one scale, and so share S0.
    choices: ["yes", "no"]
    default: "no"
  noise:
    description: For fit_to=signal, the Rician noise level in the units of signal, or auto. The fit then allows for the noise floor.
  mask:
    quantity: Q.SE1.001
    description: Where to fit. It does not limit the search for an artery.
  optimizer:
    description: A method of G.OP1.
    default: G.OP1.001
  initial:
    description: 'Starting values, such as "{Ktrans: 0.2 /min}". Computed from each curve if not given.'
  lower:
    description: Lower bounds, by parameter.
  upper:
    description: Upper bounds, by parameter.
  weights:
    quantity: Q.OP1.009
    description: A weight for each frame.
  skip_frames:
    description: How many first frames to leave out of the fit.
  derived:
    description: Whether to add kep, E and MTT with their errors, where the model has them, and the initial areas.
    choices: ["yes", "no"]
    default: "yes"
  iauc_duration:
    description: How long after the bolus arrives the initial area under the curve (iAUC) ends.
    default: 60 s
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
    description: With motion, the frame that mask and regions were drawn on, if it is not the first.
  aif_mask_frame:
    description: With motion, the frame that aif_mask or aif_region was drawn on, if it is not the first.
  map_frame:
    description: With motion, the frame that maps of t1 and b1 lie on, if it is not the first.

steps:
  # Faulty frames and slice times

  acquired:
    process: P.EX1.999/repair-frames
    data: $signal
    weights: $frame_weights?
    settling: replace

  # Motion. Masks and maps lie on the first frame, unless their frame is given.

  registration:
    - {when: {motion: rigid}, process: G.MI1.999/rigid-motion, signal: $acquired}
    - {when: {motion: deformable}, process: G.MI1.999/deformable-motion, signal: $acquired, knot_spacing: "$knot_spacing?"}

  series:
    - {process: G.SE2.999/field-of-view, signal: $registration.corrected, outside: $registration.outside}
    - $acquired

  seen:                                   # A fit needs only the frames that saw its voxel
    - {when: {motion: [rigid, deformable], per: voxel}, process: P.EX1.999/seen-frames, signal: $series, weights: "$frame_weights?"}

  tissue_signal: [$seen.signal, $series]

  fit_weights: [$seen.weights, $frame_weights]

  vfa_registration:
    - {when: {motion: [rigid, deformable]}, process: G.MI1.999/align-volumes, volumes: $vfa, signal: $acquired}

  aligned_vfa:
    - {process: G.SE2.999/field-of-view, signal: $vfa_registration.aligned, outside: $vfa_registration.outside}
    - $vfa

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

  aligned_t1:
    - {when: {t1: image}, process: G.MI1.999/follow-motion, data: $t1, transforms: $registration.transforms, frame: $map_frame, interpolation: linear}
    - $t1

  aligned_b1:
    - {when: {b1: image}, process: G.MI1.999/follow-motion, data: $b1, transforms: $registration.transforms, frame: $map_frame, interpolation: linear}
    - $b1

  curves:
    process: P.EX1.999/repair-frames
    data: $concentration
    weights: $frame_weights?

  offsets:
    - {process: P.EX1.999/slice-offsets, data: $concentration, slice_times: $slice_times, axis: "$slice_axis?"}
    - {process: P.EX1.999/slice-offsets, data: $signal, slice_times: $slice_times, axis: "$slice_axis?"}

  # Signal to concentration

  bolus:
    - process: P.BA1.001                  # Estimate bolus arrival time
      method:
        process: P.BA2.999/bolus-window
        data: $series
        baseline_frames: $baseline_frames?
        steady_from: $acquired.first
        test_bolus: avoid
        slice_times: $slice_times?
    - process: P.BA1.001
      method: {process: P.BA2.999/bolus-window, data: $curves, slice_times: "$slice_times?"}

  baseline:
    process: P.BL1.001                    # Estimate baseline
    method:
      process: P.BL2.003                  # Mean of a range
      data: $tissue_signal
      start: $bolus.start
      end: $bolus.end
      weights: $weights?

  native:
    - process: P.NR1.001                  # Estimate native R1
      method: {process: P.NR2.001, T1: $aligned_t1}   # Fixed value
    - when: {t1_fit: nonlinear}
      process: P.NR1.001
      method:
        process: P.NR2.002                # Variable flip angle
        signal: $aligned_vfa
        TR: $vfa_tr
        B1: $aligned_b1?
        search: profile
        inversion: G.MI1.002              # Optimization
    - when: {t1_fit: linear}
      process: P.NR1.001
      method:
        process: P.NR2.002
        signal: $aligned_vfa
        TR: $vfa_tr
        B1: $aligned_b1?
        inversion: G.MI1.001              # Analytical inversion

  scaling:
    process: P.SC1.001/calibration        # Estimate S0
    method:
      process: P.SC2.002/calibration      # From the baseline
      baseline: $baseline
      model: {process: M.SM2.002, R1: $native.R10, TR: $tr, flip: $flip, B1: "$aligned_b1?"}   # SPGR

  convertible:
    - {process: P.EX1.999/unweighted-excess, signal: $tissue_signal, weights: $frame_weights, S0: $scaling, flip: $flip, B1: "$aligned_b1?"}
    - $tissue_signal

  tissue:
    - $curves
    - process: P.SC1.001/conversion       # Convert signal to concentration
      method:
        process: P.SC2.002/conversion     # Through an electromagnetic property
        signal: $convertible
        logarithm: series
        to_property:
          process: P.SE1.001              # Signal to R1
          model: {process: M.SM2.002, S0: $scaling, TR: $tr, flip: $flip, B1: "$aligned_b1?"}
        to_concentration:
          process: P.EC1.001              # R1 to concentration
          model: {process: M.EL1.003, R10: $native.R10, r1: $r1}   # Linear in relaxivity

  # The AIF. Inflow spoils a T1 measured in an artery, so voxels are converted again with that of blood.

  blood_native:
    process: P.NR1.001
    method: {process: P.NR2.001, T1: $t1_blood}

  blood_scaling:
    process: P.SC1.001/calibration
    method:
      process: P.SC2.002/calibration
      baseline: $baseline
      model: {process: M.SM2.002, R1: $blood_native.R10, TR: $tr, flip: $flip, B1: "$aligned_b1?"}

  blood_signal:
    when: {concentration: absent}
    process: P.SE1.999/bridge-saturation
    signal: $series
    S0: $blood_scaling
    flip: $flip
    B1: $aligned_b1?

  as_blood:
    - $curves
    - process: P.SC1.001/conversion
      method:
        process: P.SC2.002/conversion
        signal: $blood_signal
        to_property:
          process: P.SE1.001
          model: {process: M.SM2.002, S0: $blood_scaling, TR: $tr, flip: $flip, B1: "$aligned_b1?"}
        to_concentration:
          process: P.EC1.001
          model: {process: M.EL1.003, R10: $blood_native.R10, r1: $r1}

  frames:
    - $concentration.grid
    - $signal.grid

  aif_times:
    process: P.AE2.999/fine-times
    times: $frames
    slice_times: $slice_times?

  aif_start:
    - process: P.BA1.001
      method: {process: P.BA2.001, BAT: $arrival}   # Manual
    - $bolus.BAT

  blood:
    - when: {aif_blood: [M.IC2.001, M.IC2.002]}
      process: P.AE1.001                  # Estimate the AIF
      method:
        process: P.AE2.001                # From the literature
        model: {process: $aif_blood, delay: $aif_start}
        times: $aif_times
    - {value: $aif_blood, quantity: "Q.IC1.001.a,b", shared: true}
    - when: {aif_mask: given}
      process: P.AE1.001
      method:
        process: P.AE2.002                # Mean of a region
        concentration: $as_blood
        mask: $aligned_aif_mask
        saturated: $blood_signal.saturated?
    - when: {aif_mask: absent, model: [takes aif, auto]}
      process: P.AE1.001
      method:
        process: P.AE2.004                # k-means
        concentration: $as_blood
        mask: $aligned_aif_region?
        in_chest: second
        saturated: $blood_signal.saturated?

  unscaled:
    - $aif
    - &weinmann
      when: {aif_blood: M.IC2.003}        # Weinmann's model gives plasma already
      process: P.AE1.001
      method:
        process: P.AE2.001
        model: {process: M.IC2.003, dose: "$dose?", delay: $aif_start}
        times: $aif_times
    - &from_blood
      process: G.MI1.001                  # Analytical inversion
      data: $timed_blood
      model: {process: M.ID1.005, Hct: $hct}   # Blood and plasma AIF

  plasma:
    - when: {aif_scale: dose}
      process: P.AE3.999/dose-scale
      aif: $unscaled
      dose: $dose?
    - $aif
    - *weinmann
    - *from_blood

  artery:
    - when: {aif: absent, aif_blood: absent, aif_mask: absent}
      value: $blood.mask
    - when: {aif: absent, aif_blood: absent}
      value: $aligned_aif_mask

  timed_blood:
    - {process: P.AE3.999/slice-times, aif: $blood, data: $as_blood, mask: $artery, offset: $offsets, samples: 4}
    - $blood

  # The inputs of other models: the portal vein, and a reference tissue.

  portal_mean: {process: G.AV1.001, data: $as_blood, axis: voxels, mask: $portal_mask}
  timed_portal:
    - {process: P.AE3.999/slice-times, aif: $portal_mean, data: $as_blood, mask: $portal_mask, offset: $offsets, samples: 4}
    - $portal_mean
  portal_blood: {value: $timed_portal, quantity: "Q.IC1.001.b"}
  portal_converted: {process: G.MI1.001, data: $portal_blood, model: {process: M.ID1.005, Hct: $hct}}
  portal_plasma:
    - $portal
    - {value: $portal_converted, quantity: "Q.IC1.001.v,p"}

  reference_curve:
    - when: {reference: image}
      process: G.AV1.001                  # Average
      data: $tissue
      axis: voxels
      mask: $reference
    - {value: $reference, quantity: Q.IC1.001.t, shared: true}
  timed_reference:
    - {when: {reference: image}, process: P.AE3.999/slice-times, aif: $reference_curve, data: $tissue, mask: $reference, offset: $offsets, samples: 4}
    - $reference_curve

  # The parts of a fit to the signal. Unknowns of one name are shared between the models.

  fitted_R10:
    - {when: {t1: absent, vfa: given}, value: fit}
    - $native.R10

  vfa_S0:
    - {when: {same_gain: "yes"}, value: fit}
    - value: fit as S0_vfa

  floor:
    - {when: {noise: auto}, value: $series_noise}
    - $noise

  magnitude:
    - {when: {noise: given}, value: {process: M.SM1.999/noise-floor, noise: $floor}}
    - value: M.GF1.001                    # The model as it is

  vfa_magnitude:
    - {when: {noise: given, same_gain: "no"}, value: {process: M.SM1.999/noise-floor, noise: $vfa_noise}}
    - $magnitude

  signal_cost:
    - when: {t1: absent, vfa: given}
      value:
        process: G.OP2.999/joint
        noise: $series_noise
        further:
          - process: G.OP2.999/joint
            data: $aligned_vfa
            noise: $vfa_noise
            model:
              process: $vfa_magnitude
              model: {process: M.SM2.002, S0: $vfa_S0, R1: fit as R10, TR: $vfa_tr, B1: "$aligned_b1?"}
    - value: G.OP2.001

  # The fit. A port that ends in ? is set if the model has it.

  frame_weights:
    - when: {skip_frames: given}
      process: P.EX1.999/skip-frames
      times: $frames
      frames: $skip_frames
      weights: $weights?
    - $weights

  fit:
    - &selection
      when: {fit_to: concentration, model: auto}
      process: G.MI1.999/model-selection  # The lowest corrected AIC
      data: $tissue
      fits: together
      candidates:
        for: {model: $candidates}
        each:
          process: G.MI1.002
          optimizer:
            <<: &optimizer
              process: $optimizer
              initial: $initial?
              lower: $lower?
              upper: $upper?
              weights: $fit_weights?
            cost:
              process: G.OP2.001
              shift: $offsets?
              model: &kinetics
                process: $model
                aif?: $plasma
                Ta?: $delay
                starts?: minima
                portal?: $portal_plasma
                reference?: $timed_reference
    - &single
      when: {fit_to: concentration}
      process: G.MI1.002                  # Optimization
      optimizer:
        <<: *optimizer
        cost:
          process: G.OP2.001              # Non-linear least squares
          data: $tissue
          shift: $offsets?
          model: *kinetics
    - when: {fit_to: signal, model: auto}
      process: G.MI1.999/model-selection
      data: $series
      candidates:
        for: {model: $candidates}
        each:
          process: G.MI1.002
          optimizer:
            <<: *optimizer
            cost:
              process: $signal_cost
              shift: $offsets?
              model: &forward
                process: $magnitude
                model:
                  process: M.SM2.002      # SPGR
                  TR: $tr
                  flip: $flip
                  B1: $aligned_b1?
                  R1: {process: M.EL1.003, R10: $fitted_R10, r1: $r1, concentration: *kinetics}
    - when: {fit_to: signal}
      process: G.MI1.002
      optimizer:
        <<: *optimizer
        cost: {process: $signal_cost, data: $series, shift: "$offsets?", model: *forward}

  fitted_data:
    - {when: {fit_to: signal}, value: $series}
    - $tissue

  # Error bars. Given concentrations have only the scatter about their fit.

  series_noise:
    process: G.US1.999/local-noise
    data: $series
    start: $bolus.start
    end: $bolus.end

  vfa_fit:                                # A straight line's residuals overstate the noise
    - when: {t1_fit: nonlinear}
      value: $native
    - process: P.NR1.001
      method:
        process: P.NR2.002
        signal: $aligned_vfa
        TR: $vfa_tr
        B1: $aligned_b1?
        search: profile

  vfa_noise:
    - when: {t1: absent}
      process: G.US1.999/local-noise
      data: $aligned_vfa
      scatter: $vfa_fit.scatter
      df: $vfa_fit.df
      otherwise: $series_noise

  uncertainty:
    - when: {concentration: absent}
      process: G.US1.999/propagation
      value: $fit.parameters
      sources:
        - {process: G.US1.999/error-source, label: baseline, data: $series, sd: $series_noise, until: $bolus.end}
        - {process: G.US1.999/error-source, label: series, data: $series, sd: $series_noise, after: $bolus.end}
        - {process: G.US1.999/error-source, label: VFA, data: "$aligned_vfa?", sd: "$vfa_noise?"}
        - {process: G.US1.999/error-source, label: T1, data: "$aligned_t1?", sd: "$t1_sd?", voxels: alike}
        - {process: G.US1.999/error-source, label: B1, data: "$aligned_b1?", sd: "$b1_sd?", voxels: alike}
    - when: {concentration: given}
      value: $fit

  # Derived maps. E and MTT depend on whether the capillary is well mixed or a tube.

  efflux:
    - when: {derived: "yes"}
      process: P.EX1.003                  # Derive from other parameters
      model: {process: M.ID1.012, Ktrans: $fit.Ktrans, ve: $fit.ve}
      parameters: $fit.parameters
      covariance: $uncertainty.covariance

  extraction:
    - when: {derived: "yes", model: [M.IC1.007, M.IC1.009, M.IC1.013, auto]}
      process: P.EX1.003
      model: {process: M.ID1.007, PS: $fit.PS, Fp: $fit.Fp}
      parameters: $fit.parameters
      covariance: $uncertainty.covariance
    - when: {derived: "yes", model: [M.IC1.008, M.IC1.010, M.IC1.011, M.IC1.012]}
      process: P.EX1.003
      model: {process: M.ID1.008, PS: $fit.PS, Fp: $fit.Fp}
      parameters: $fit.parameters
      covariance: $uncertainty.covariance

  transit:
    - when: {derived: "yes", model: [M.IC1.007, M.IC1.009, M.IC1.013, auto]}
      process: P.EX1.003
      model: {process: M.ID1.009, vp: $fit.vp, Fp: $fit.Fp, PS: $fit.PS}
      parameters: $fit.parameters
      covariance: $uncertainty.covariance
    - when: {derived: "yes", model: [M.IC1.002, M.IC1.008, M.IC1.010, M.IC1.011, M.IC1.012]}
      process: P.EX1.003
      data: $fit.vp
      model: {process: M.ID1.001, Fp: $fit.Fp}   # Central volume theorem
      inversion: G.MI1.001
      parameters: $fit.parameters
      covariance: $uncertainty.covariance

  initial_area:
    when: {derived: "yes", fit_to: concentration}
    process: P.EX1.999/initial-area
    data: $tissue
    aif: $plasma
    duration: $iauc_duration

  # The verdict. Checks run after the results, and read only a sample of the voxels.

  analysed:
    - {when: {per: region}, process: G.SE2.002, data: $aligned_regions, lower: 0.5}   # Every labelled voxel
    - $aligned_mask

  sample: {process: G.SE2.999/enhancing-sample, data: $tissue, mask: "$analysed?", artery: "$artery?"}

  aif_origin:
    - {when: {aif_scale: dose}, value: scaled}
    - {when: {aif_blood: [M.IC2.001, M.IC2.002, M.IC2.003]}, value: population}
    - {when: {aif_mask: given}, value: mask}
    - {when: {aif: absent, aif_blood: absent, model: [takes aif, auto]}, value: search}

  measured_t1:
    - {when: {t1: absent}, value: $native.T1}

  interstitium:                           # The tubules of the filtration model may hold more than their volume
    - when: {model: [M.IC1.004, M.IC1.005, M.IC1.009, M.IC1.010, M.IC1.011, M.IC1.012, auto]}
      value: $fit.ve

  aif_check:
    process: P.AE3.999/aif-check
    aif: $plasma?
    origin: $aif_origin?
    dose: $dose?
    data: $tissue
    sample: $sample
    ve: $interstitium?
    artery: $artery?
    signal: $series?
    baseline: $baseline?
    TR: $tr?
    flip: $flip?
    B1: $aligned_b1?
    T1: $measured_t1?
    T1_blood: $t1_blood?

  baseline_check:
    - when: {concentration: absent}
      process: P.BL2.999/baseline-check
      signal: $series
      sample: $sample
      first: $bolus.first
      last: $bolus.last
    - process: P.BL2.999/baseline-check

  checked_fit:                            # The checks judge concentrations, whatever was fitted
    - {when: {fit_to: concentration}, value: $fit}
    - {<<: *selection, when: {model: auto}}
    - {<<: *single, when: {fit_to: signal}}

  free_delay_fit:
    - when: {delay: fit}
      value: $checked_fit
    - when: {model: auto}
      process: G.MI1.999/model-selection
      data: $tissue
      fits: together
      candidates:
        for: {model: $candidates}
        each:
          process: G.MI1.002
          optimizer:
            <<: *optimizer
            cost: {process: G.OP2.001, shift: "$offsets?", model: &delayed {<<: *kinetics, "Ta?": fit}}
    - process: G.MI1.002
      optimizer:
        <<: *optimizer
        cost: {process: G.OP2.001, data: $tissue, shift: "$offsets?", model: *delayed}

  delay_check:
    - when: {delay: fit}
      process: P.EX1.999/delay-check
      data: $tissue
      sample: $sample
      free_delay: $fit.Ta?
    - process: P.EX1.999/delay-check
      data: $tissue
      sample: $sample
      delay: $delay
      sse: $checked_fit.sse
      free_sse: $free_delay_fit.sse?
      free_delay: $free_delay_fit.Ta?

  model_check:
    process: P.EX1.999/model-check
    data: $tissue
    sample: $sample
    fit: $free_delay_fit.curve?
    weights: $frame_weights?
    Ktrans: $fit.Ktrans?
    ve: $fit.ve?
    vp: $fit.vp?
    Fp: $fit.Fp?

  motion_check:
    - {process: G.US1.999/motion-check, signal: $registration.corrected, correction: $motion}
    - {when: {signal: image}, process: G.US1.999/motion-check, signal: $acquired, correction: $motion}

mask: $aligned_mask?

per_region: {when: {per: region}, value: $aligned_regions}

outputs:
  parameters: $fit.parameters
  sd: $uncertainty.sd
  sse: $fit.sse
  choice: $fit.choice?
  kep: $efflux.value?
  kep_sd: $efflux.sd?
  E: $extraction.value?
  E_sd: $extraction.sd?
  MTT: $transit.value?
  MTT_sd: $transit.sd?
  iAUC: $initial_area.area?
  iAUC_relative: $initial_area.relative?
  aif: $plasma?
  aif_mask:
    - when: {aif: absent, aif_blood: absent, aif_mask: absent}
      value: $blood.mask?
  motion: $registration.motion?

report:
  anatomy: $baseline?
  curve: $fitted_data
  fit: $fit.curve
  aif: $plasma?
  aif_mask: $artery?
  regions: $aligned_regions?
