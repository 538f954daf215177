format: 1
name: Curve descriptors
description: Model-free descriptors of each curve in a dynamic series or a table.

inputs:
  signal:
    quantity: Q.GE1.002
    description: The series or table, of signal or of concentration. It is not converted.
    grid: [$times, $dt]
    grid_quantity: Q.GE1.004
  dt:
    quantity: Q.GE1.005
    description: The time between frames, if the file does not give it.
  times:
    quantity: Q.GE1.004
    description: The time of each frame, if the file does not give them.
  mask:
    quantity: Q.SE1.001
    description: Where to compute the descriptors.
  direction:
    description: The way the bolus moves the signal. With falling, as in DSC, TTP and the two slopes are left out.
    choices: [rising, falling]
    default: rising
  baseline_frames:
    quantity: Q.BL1.999/frames
    description: How many first frames are the baseline. Found from the bolus if not given.
  arrival:
    quantity: Q.BA1.001
    description: When the bolus arrives, as a time or a map. If not given, one time is found for the whole series.
    unit: s
  start:
    quantity: Q.GE1.013
    description: The time at which AUC starts. The first frame if not given.
    unit: s
  end:
    quantity: Q.GE1.014
    description: The time at which AUC ends. The last frame if not given.
    unit: s
  index:
    quantity: Q.GE1.003
    description: A frame, counted from 1, at which to give the value and the derivative too.

steps:
  series:
    - {when: {signal: image}, process: P.EX1.999/repair-frames, data: $signal}
    - $signal

  bolus:
    process: P.BA1.001                    # Estimate bolus arrival time
    method:
      process: P.BA2.999/bolus-window
      data: $series
      direction: $direction
      baseline_frames: $baseline_frames?
      no_bolus: warn                      # The descriptors that need no bolus still stand.

  onset:
    - process: P.BA1.001
      method: {process: P.BA2.001, BAT: $arrival}   # Manual
    - $bolus.BAT

  baseline:
    process: P.BL1.001                    # Estimate baseline
    method:
      process: P.BL2.003                  # Mean of a range
      data: $series
      start: $bolus.start
      end: $bolus.end

  value: {process: G.CD1.001, data: $series, index: $index}            # Value at a point
  max: {process: G.CD1.002, data: $series}                             # Maximum
  x_max: {process: G.CD1.003, data: $series}                           # Time of the maximum
  min: {process: G.CD1.004, data: $series}                             # Minimum
  x_min: {process: G.CD1.005, data: $series}                           # Time of the minimum
  final: {process: G.CD1.006, data: $series}                           # Final value
  x_final: {process: G.CD1.007, grid: $series}                         # Final time
  deviation: {process: G.CD1.008, data: $series, baseline: $baseline}  # Maximum deviation
  derivative: {process: G.CD1.009, data: $series, index: $index}       # Derivative at a point
  TTP: {process: G.CD1.010, x_max: $x_max, BAT: $onset}                # Time to peak

  wash_in:
    process: G.CD1.011                    # Wash-in slope
    max: $max
    baseline: $baseline
    TTP: $TTP

  wash_out:
    process: G.CD1.012                    # Wash-out slope
    max: $max
    final: $final
    x_max: $x_max
    x_final: $x_final

  AUC:
    process: G.CD1.013                    # Area under the curve
    data: $series
    start: $start?
    end: $end?

mask: $mask?

outputs:
  max: $max
  x_max: $x_max
  min: $min
  x_min: $x_min
  final: $final
  x_final: $x_final
  baseline: $baseline
  deviation: $deviation
  BAT: $onset
  TTP:
    - {when: {direction: rising}, value: $TTP}
  wash_in:
    - {when: {direction: rising}, value: $wash_in}
  wash_out:
    - {when: {direction: rising}, value: $wash_out}
  AUC: $AUC
  value:
    - {when: {index: given}, value: $value}
  derivative:
    - {when: {index: given}, value: $derivative}

report:
  anatomy: $series
  curve: $series
