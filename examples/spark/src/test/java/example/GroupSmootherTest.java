package example;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.apache.spark.api.java.function.MapFunction;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.Test;
import org.lowess4j.Lowess;

class GroupSmootherTest {
    @Test
    void everySeriesMatchesADirectCall() {
        SparkSession spark = GroupSmoother.withSimd(SparkSession.builder())
                .master("local[2]")
                .config("spark.driver.host", "127.0.0.1")
                .config("spark.driver.bindAddress", "127.0.0.1")
                .config("spark.ui.enabled", false)
                .config("spark.sql.shuffle.partitions", 4)
                .getOrCreate();
        try {
            Dataset<Row> rows = spark.range(20_000)
                    .selectExpr(
                            "id % 50 as series", "id as x", "if(id % 50 = 0, null, sin(id / 2000) + randn(1)) as y");
            Map<String, List<Row>> smoothed =
                    GroupSmoother.smooth(rows, Lowess.defaults().withSpan(0.3)).collectAsList().stream()
                            .collect(Collectors.groupingBy(row -> row.getString(0)));

            assertEquals(50, smoothed.size());
            assertEquals(Double.NaN, smoothed.remove("0").get(0).getDouble(3));
            for (List<Row> series : smoothed.values()) {
                assertEquals(400, series.size());
                assertArrayEquals(
                        Lowess.defaults()
                                .withSpan(0.3)
                                .fit(column(series, 1), column(series, 2))
                                .fitted(),
                        column(series, 3));
            }
            assertEquals(
                    "simd",
                    spark.range(1)
                            .map(
                                    (MapFunction<Long, String>)
                                            id -> Lowess.backend().name(),
                                    Encoders.STRING())
                            .first());
        } finally {
            spark.stop();
        }
    }

    private static double[] column(List<Row> rows, int index) {
        return rows.stream().mapToDouble(row -> row.getDouble(index)).toArray();
    }
}
