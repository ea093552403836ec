package conformance;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.lowess4j.testing.ConformanceCase;

/** The reference on the set's small cases. These are the only tests that conformance/mutate gives to PIT. */
class ReferenceTest {
    private static final Set<String> NOT_IN_THE_REFERENCE = Set.of("quantile", "tune", "time");

    static Stream<ConformanceCase> cases() {
        return small("cases", "seasons");
    }

    static Stream<ConformanceCase> refusals() {
        return small("refusals");
    }

    static Stream<ConformanceCase> others() {
        return ConformanceCase.in("cases").filter(each -> NOT_IN_THE_REFERENCE.contains(each.get("area")));
    }

    private static Stream<ConformanceCase> small(String... files) {
        return ConformanceCase.in(files)
                .filter(each -> !NOT_IN_THE_REFERENCE.contains(each.get("area"))
                        && each.input().rows().size() <= 100);
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("cases")
    void holds(ConformanceCase each) {
        Map<String, double[]> answer = each.request().answer();
        each.assertHoldsFor(answer::get);
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("refusals")
    void refuses(ConformanceCase each) {
        assertThat(each.request().answer()).containsOnlyKeys(each.has("may-skip") ? "skipped" : "refused");
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("others")
    void skips(ConformanceCase each) {
        assertThat(each.request().answer()).containsOnlyKeys("skipped");
    }
}
