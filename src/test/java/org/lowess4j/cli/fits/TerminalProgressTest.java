package org.lowess4j.cli.fits;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TerminalProgressTest {
    private final StringWriter screen = new StringWriter();

    @Test
    void drawsOnATerminalAndThenErasesItself() throws InterruptedException {
        try (TerminalProgress progress = new TerminalProgress(new PrintWriter(screen), true, 0)) {
            progress.accept(0.5);
            for (int wait = 0; wait < 600 && !screen.toString().contains("50%"); wait++) {
                Thread.sleep(50);
            }
        }
        assertThat(screen.toString()).contains("fitting", "50%").endsWith("   \r");
    }

    @ParameterizedTest
    @CsvSource({"false,0", "true,3600000000000"})
    void staysSilentOffATerminalAndForShortWork(boolean onTerminal, long patienceNanos) {
        try (TerminalProgress progress = new TerminalProgress(new PrintWriter(screen), onTerminal, patienceNanos)) {
            progress.accept(0.5);
        }
        assertThat(screen.toString()).isEmpty();
    }
}
