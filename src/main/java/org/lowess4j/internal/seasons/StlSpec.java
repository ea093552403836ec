package org.lowess4j.internal.seasons;

import java.util.List;
import org.lowess4j.internal.fit.RobustSpec;
import org.lowess4j.internal.support.Execution;

/** All options of a decomposition. The cycles go from the shortest period to the longest. */
public record StlSpec(
        List<Cycle> cycles,
        int seasonalDegree,
        int trendDegree,
        int lowPassDegree,
        int innerPasses,
        RobustSpec robust,
        Execution execution) {}
