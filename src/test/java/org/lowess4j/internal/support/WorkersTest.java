package org.lowess4j.internal.support;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.Test;

class WorkersTest {
    @Test
    void aHelperInTheMiddleOfAChunkHeedsTheCallersInterrupt() {
        AtomicBoolean helperCame = new AtomicBoolean();
        AtomicBoolean helperFinished = new AtomicBoolean();
        Workers.Task task = (worker, chunk) -> {
            for (int step = 0; step < 10_000 && (worker > 0 || !helperCame.get()); step++) {
                helperCame.compareAndSet(false, worker > 0);
                Workers.stopIfInterrupted();
                LockSupport.parkNanos(1_000_000);
            }
            if (worker == 0) {
                Thread.currentThread().interrupt();
            } else {
                helperFinished.set(true);
            }
        };
        try {
            assertThatThrownBy(() -> new Workers(2, null).run(2, task)).isInstanceOf(CancellationException.class);
        } finally {
            assertThat(Thread.interrupted()).isTrue();
        }
        assertThat(helperCame).isTrue();
        assertThat(helperFinished).isFalse();
    }
}
