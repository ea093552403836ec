package example;

import org.lowess4j.Band;
import org.lowess4j.Lowess;
import org.lowess4j.commons.LoessInterpolator;

/** Smooths a zigzag around a line, and prints the back end and then the results. */
public final class Consumer {
    private Consumer() {}

    public static void main(String[] args) {
        double[] x = new double[1001];
        double[] y = new double[1001];
        for (int i = 0; i < x.length; i++) {
            x[i] = i;
            y[i] = 2 * i + (i % 2 == 0 ? 1 : -1);
        }
        Band band = Lowess.defaults().withSpan(0.3).fit(x, y).confidenceBand(new double[] {500}, 0.95);
        double spline = new LoessInterpolator().interpolate(x, y).value(500);
        if (!(band.lower()[0] < 1000 && 1000 < band.upper()[0] && Math.abs(spline - 1000) < 0.01)) {
            throw new AssertionError("the line is 1000 at 500, but the fit gave " + spline);
        }
        System.out.println(Lowess.backend());
        System.out.println(band.center()[0] + " " + band.upper()[0] + " " + spline);
    }
}
