format: 1
name: Motion correction
description: A dynamic series with every frame aligned to the first, and the motion that was found.

inputs:
  signal:
    quantity: Q.MS1.001
    description: The dynamic series. It needs no frame times.
  method:
    description: Rigid for a head, or deformable for a body that breathes.
    choices: [rigid, deformable]
    default: rigid
  knot_spacing:
    description: For deformable, the distance between the knots of the field. By default 24 mm, which suits an adult's abdomen.
  mask:
    quantity: Q.SE1.001
    description: A mask that was drawn on mask_frame, to be brought to the first frame.
  mask_frame:
    description: The frame that mask was drawn on, counted from 1.

steps:
  registration:
    - when: {method: rigid}
      process: G.MI1.999/rigid-motion
      signal: $signal
    - when: {method: deformable}
      process: G.MI1.999/deformable-motion
      signal: $signal
      knot_spacing: $knot_spacing?

  series:
    process: G.SE2.999/field-of-view
    signal: $registration.corrected
    outside: $registration.outside

  aligned_mask:
    - {process: G.MI1.999/follow-mask, mask: $mask, transforms: $registration.transforms, frame: $mask_frame}

  motion_check: {process: G.US1.999/motion-check, signal: $registration.corrected, correction: $method}

outputs:
  corrected: $series
  motion: $registration.motion
  aligned_mask: $aligned_mask?

report:
  anatomy: $registration.corrected
  curve: $series
