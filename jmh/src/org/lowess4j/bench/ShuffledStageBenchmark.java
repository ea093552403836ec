package org.lowess4j.bench;

/** The stages on data rows in random order, where a target's window is spread over its whole row of the matrix. */
public class ShuffledStageBenchmark extends StageBenchmark {
    @Override
    Workload workload() {
        return Workload.shaped(n, "unsorted");
    }
}
