package org.perfusionlexicon.optimize.internal.leastsquares;

import org.perfusionlexicon.api.method.Residuals;

/**
 * Residuals of which none is a penalty. Those beyond the cost's {@code data} belong to further data
 * sets, and so count in the degrees of freedom.
 */
public interface JointResiduals extends Residuals {}
