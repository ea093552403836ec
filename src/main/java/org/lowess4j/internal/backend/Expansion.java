package org.lowess4j.internal.backend;

/**
 * What turns tables of moments into the local sums of lanes. An entry of {@code even} is the moments of the rows right of
 * the target plus those of the rows left of it, and an entry of {@code odd} the right less the left.
 *
 * @param shift for each lane, as in {@link Terms}
 * @param stretchPower for each lane, the stretch raised to the spacing of the terms
 */
@SuppressWarnings("ArrayRecordComponent") // A bundle of arguments, which is never compared.
public record Expansion(double[] even, double[] odd, double[] shift, double[] stretchPower) {}
