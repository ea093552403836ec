package example;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.udf;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.api.java.UDF1;
import org.apache.spark.sql.types.DataTypes;
import org.lowess4j.CurveTable;
import org.lowess4j.Smoother;

/** Fits a few reference rows on the driver, and applies the curve to any number of rows on the executors. */
public final class Calibration {
    private Calibration() {}

    /** From the columns x and y. The table is some kilobytes, and holds none of the rows. */
    public static CurveTable fit(Dataset<Row> reference, Smoother smoother, double maxError) {
        List<Row> rows =
                reference.selectExpr("double(x)", "double(y)").na().drop().collectAsList();
        double[] x = rows.stream().mapToDouble(row -> row.getDouble(0)).toArray();
        double[] y = rows.stream().mapToDouble(row -> row.getDouble(1)).toArray();
        DoubleSummaryStatistics range = Arrays.stream(x).summaryStatistics();
        return CurveTable.of(smoother.fit(x, y), range.getMin(), range.getMax(), maxError);
    }

    /** Adds the column fitted, which is NaN where x is null or outside the table's range. */
    public static Dataset<Row> apply(Dataset<Row> rows, CurveTable table) {
        Broadcast<CurveTable> shared = JavaSparkContext.fromSparkContext(
                        rows.sparkSession().sparkContext())
                .broadcast(table);
        UDF1<Double, Double> curve = x -> shared.value().predict(x == null ? Double.NaN : x);
        return rows.withColumn("fitted", udf(curve, DataTypes.DoubleType).apply(col("x").cast("double")));
    }
}
