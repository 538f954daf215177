/** Submits a cohort to Slurm as job arrays. */
@NullMarked
package org.perfusionlexicon.cli.internal.slurm;

import org.jspecify.annotations.NullMarked;
