package org.lowess4j.internal.seasons;

import java.util.List;
import org.lowess4j.internal.fit.Settings;

/**
 * All options of a decomposition. The cycles go from the shortest period to the longest; robustness and threads are
 * shared with LOWESS.
 */
public record StlSpec(List<Cycle> cycles, int trendDegree, int lowPassDegree, int innerPasses, Settings shared) {}
