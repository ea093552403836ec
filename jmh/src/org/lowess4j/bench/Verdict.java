package org.lowess4j.bench;

/** How a check ends, from the best to the worst. */
enum Verdict {
    FINE(0),
    TOO_NOISY(3),
    FAILED(1);

    final int exitCode;

    Verdict(int exitCode) {
        this.exitCode = exitCode;
    }

    static Verdict of(boolean succeeded) {
        return succeeded ? FINE : FAILED;
    }

    static Verdict of(Ratio ratio) {
        return ratio.isSlowdown() ? FAILED : ratio.isClear() ? FINE : TOO_NOISY;
    }

    /** For a line of a report on times. */
    String remark() {
        return this == FAILED ? "SLOWER" : this == TOO_NOISY ? "too noisy to tell" : "";
    }
}
