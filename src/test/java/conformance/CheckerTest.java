package conformance;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** conformance/check on ports of one line. The case "one-row" wants the row's own y, 7, at two targets. */
class CheckerTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            one-row | print('fitted 7 7\\nend')      | 0 | 1       0       0
            one-row | print('fitted 7 7.001\\nend')  | 1 | fitted in row 2 is 7.001, but should be 7.0
            one-row | print('fitted 7 NaN\\nend')    | 1 | It tests "Prediction"
            one-row | print('fitted 7\\nend')        | 1 | has 1 values, but needs 2
            one-row | print('fitted 7 null\\nend')   | 1 | which is no number
            one-row | print('end')                   | 1 | has no line 'fitted'
            one-row | print('refused why not\\nend') | 1 | it was refused: why not
            one-row | print('skipped\\nend')         | 1 | 0       0       1
            one-row | exit('it broke')               | 1 | it broke
            one-row | import time; time.sleep(60)    | 1 | no answer in 2 s
            no-rows | print('refused\\nend')         | 0 | 1       0       0
            no-rows | print('skipped\\nend')         | 1 | its area is required
            no-rows | print('fitted 1 2 3\\nend')    | 1 | must be refused
            nothing | pass                           | 2 | the set has no nothing
            """)
    void judges(String only, String port, int exit, String report) throws IOException, InterruptedException {
        Process check = new ProcessBuilder(
                        "python3",
                        "conformance/check",
                        "--only",
                        only,
                        "--require",
                        "core",
                        "--timeout",
                        port.contains("sleep") ? "2" : "60",
                        "python3",
                        "-c",
                        port)
                .redirectErrorStream(true)
                .start();
        assertThat(new String(check.getInputStream().readAllBytes(), UTF_8)).contains(report);
        assertThat(check.waitFor()).isEqualTo(exit);
    }
}
