package example;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.apache.spark.api.java.function.MapFunction;
import org.apache.spark.serializer.SerializerInstance;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.lowess4j.CurveTable;
import org.lowess4j.Lowess;
import scala.reflect.ClassTag;

class SparkTest {
    private static SparkSession spark;

    @BeforeAll
    static void start() {
        spark = GroupSmoother.withSimd(SparkSession.builder())
                .master("local[2]")
                .config("spark.driver.host", "127.0.0.1")
                .config("spark.driver.bindAddress", "127.0.0.1")
                .config("spark.ui.enabled", false)
                .config("spark.sql.shuffle.partitions", 4)
                .config("spark.serializer", "org.apache.spark.serializer.KryoSerializer")
                .getOrCreate();
    }

    @AfterAll
    static void stop() {
        spark.stop();
    }

    @Test
    void aBroadcastTableFollowsTheDriversFit() {
        Dataset<Row> reference = spark.range(1001).selectExpr("id / 100 as x", "sin(id / 100) + 0.1 * randn(1) as y");
        Lowess lowess = Lowess.defaults().withSpan(0.2);
        CurveTable table = Calibration.fit(reference, lowess, 1e-3);
        List<Row> applied = Calibration.apply(spark.range(20_000).selectExpr("if(id = 0, null, id / 2000) as x"), table)
                .collectAsList();

        List<Row> known = reference.collectAsList();
        List<Row> valued = applied.subList(1, applied.size());
        assertEquals(Double.NaN, applied.get(0).getDouble(1));
        assertArrayEquals(
                lowess.fit(column(known, 0), column(known, 1)).predict(column(valued, 0)), column(valued, 1), 1e-3);

        // In local mode the executors share the driver's own object, so this takes the way that a cluster's would.
        SerializerInstance kryo = spark.sparkContext().env().serializer().newInstance();
        ClassTag<CurveTable> type = ClassTag.apply(CurveTable.class);
        assertEquals(table, kryo.deserialize(kryo.serialize(table, type), type));
    }

    @Test
    void everySeriesMatchesADirectCall() {
        Dataset<Row> rows = spark.range(20_000)
                .selectExpr("id % 50 as series", "id as x", "if(id % 50 = 0, null, sin(id / 2000) + randn(1)) as y");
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
                        .map((MapFunction<Long, String>) id -> Lowess.backend().name(), Encoders.STRING())
                        .first());
    }

    private static double[] column(List<Row> rows, int index) {
        return rows.stream().mapToDouble(row -> row.getDouble(index)).toArray();
    }
}
