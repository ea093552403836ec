package org.lowess4j;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import org.junit.jupiter.api.Test;

/** Without this, a silent fallback would leave the SIMD back end untested. */
class ExpectedBackendTest {
    @Test
    void theBuildRunsOnTheBackEndThatItMeansTo() {
        assumeTrue(System.getProperty("expected.backend") != null, "Maven sets it");
        assertThat(Lowess.backend().name())
                .as(Lowess.backend().reason())
                .isEqualTo(System.getProperty("expected.backend"));
    }
}
