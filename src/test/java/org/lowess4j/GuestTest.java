package org.lowess4j;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatNoException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static org.lowess4j.testing.Samples.grid;
import static org.lowess4j.testing.Samples.map;
import static org.lowess4j.testing.Samples.noisySine;
import static org.lowess4j.testing.Samples.uniform;

import java.io.IOException;
import java.io.InputStream;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Executor;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.function.DoubleConsumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.lowess4j.testing.Jvm;
import org.lowess4j.testing.Samples;
import org.lowess4j.time.TimeAdaptiveFit;
import org.lowess4j.time.TimeAdaptiveLowess;
import org.lowess4j.tuning.Boosting;
import org.lowess4j.uncertainty.Bootstrap;
import org.lowess4j.uncertainty.QuantileCurves;
import org.lowess4j.uncertainty.QuantileFit;

/** What a host application may expect of a library: its executors, threads and memory are left as they were. */
class GuestTest {
    private final Random random = new Random(1);
    private final double[] x = uniform(random, 40_000);
    private final double[] y = noisySine(random, x);
    private final Lowess lowess = Lowess.defaults().withSpan(0.1);

    private static void assertCollected(WeakReference<?> reference) throws InterruptedException {
        for (int attempt = 0; attempt < 50 && reference.get() != null; attempt++) {
            System.gc();
            Thread.sleep(10);
        }
        assertThat(reference.get()).isNull();
    }

    @SuppressWarnings("unchecked")
    private static <E extends Throwable> void throwUnchecked(Throwable thrown) throws E {
        throw (E) thrown;
    }

    /** A model that fits a mean, and holds this object. */
    private static LocalModel holding(Object held) {
        return (rows, result) -> result[0] = held.equals(rows) ? 0 : rows.y(0);
    }

    @Test
    void aCheckedExceptionOnAHelperReachesTheCaller() {
        Thread caller = Thread.currentThread();
        CountDownLatch helperCame = new CountDownLatch(1);
        IOException checked = new IOException("mine");
        Lowess failing = lowess.withThreads(2).withLocalModel((rows, result) -> {
            if (!Thread.currentThread().equals(caller)) {
                helperCame.countDown();
                GuestTest.<RuntimeException>throwUnchecked(checked);
            }
            assertThatNoException().isThrownBy(helperCame::await);
        });
        assertThatThrownBy(() -> failing.fit(x, y)).isSameAs(checked);
    }

    @Test
    void aStalledExecutorIsLeftFewTasksThatHoldNothing() throws InterruptedException {
        List<Runnable> queue = new ArrayList<>();
        Lowess shared = lowess.withExecutor(queue::add, 3);
        assertThat(shared.fit(x, y).fitted()).isEqualTo(lowess.fit(x, y).fitted());
        Object held = new Object();
        WeakReference<Object> reference = new WeakReference<>(held);
        shared.withNeighbors(20).withLocalModel(holding(held)).fit(x, y);
        held = null;
        assertThat(queue).hasSize(2);
        assertCollected(reference);
        queue.forEach(Runnable::run);
        shared.fit(x, y);
        assertThat(queue).as("tasks that have run are replaced").hasSize(4);
    }

    @Test
    void executorsThatRejectDropOrRunInPlaceChangeNothing() {
        double[] expected = lowess.fit(x, y).fitted();
        for (Executor executor : List.<Executor>of(
                task -> {
                    throw new RejectedExecutionException();
                },
                task -> {},
                Runnable::run,
                ForkJoinPool.commonPool())) {
            assertThat(lowess.withExecutor(executor, 4).fit(x, y).fitted()).isEqualTo(expected);
        }
        assertThatIllegalStateException()
                .isThrownBy(() -> lowess.withExecutor(
                                task -> {
                                    throw new IllegalStateException("closed");
                                },
                                2)
                        .fit(x, y))
                .withMessage("closed");
    }

    /** Loaded by a class loader of its own, as a web application is. */
    public static final class Application implements Runnable {
        static final InheritableThreadLocal<Object> CONTEXT = new InheritableThreadLocal<>();

        @Override
        public void run() {
            CONTEXT.set(this);
            double[] rows = new Random(1).doubles(40_000).toArray();
            Lowess.defaults().withThreads(3).fit(rows, rows);
        }
    }

    static final class Host {
        private Host() {}

        public static void main(String[] arguments) throws Exception {
            assertCollected(deploy());
            assertThat(Thread.getAllStackTraces().keySet())
                    .extracting(Thread::getName)
                    .contains("lowess4j-worker");
        }

        private static WeakReference<ClassLoader> deploy() throws Exception {
            byte[] code;
            try (InputStream in = Host.class.getResourceAsStream("GuestTest$Application.class")) {
                code = in.readAllBytes();
            }
            var loader = new ClassLoader() {
                final Class<?> application = defineClass(null, code, 0, code.length);
            };
            Thread request =
                    new Thread((Runnable) loader.application.getConstructor().newInstance());
            request.setContextClassLoader(loader);
            request.start();
            request.join();
            return new WeakReference<>(loader);
        }
    }

    @Test
    void thePoolDoesNotPinItsFirstCaller() throws Exception {
        assertThat(Jvm.output(Jvm.builder(List.of(), Host.class.getName()), 0)).isEmpty();
    }

    static final class Confined {
        private Confined() {}

        public static void main(String[] arguments) {
            double[] x = grid(0, 10, 40_000);
            double value = Lowess.defaults()
                    .withThreads(2)
                    .fit(x, map(x, t -> 2 * t))
                    .confidenceBand(new double[] {3}, 0.9)
                    .center()[0];
            System.out.println(Lowess.backend() + " gives " + Math.round(value));
        }
    }

    @Test
    void fitsUnderASecurityManagerThatGrantsNothing() throws Exception {
        assumeTrue(Runtime.version().feature() < 24, "later JDKs have no security manager");
        for (List<String> flags :
                List.of(List.of("-Djava.security.manager"), List.of("-Djava.security.manager", Jvm.VECTORS))) {
            assertThat(Jvm.output(Jvm.builder(flags, Confined.class.getName()), 0))
                    .contains("gives 6");
        }
    }

    @Test
    void aSinglePredictionIgnoresAnInterruptAndLeavesItSet() {
        Lowess onDemand = lowess.withIterations(0).withThreads(2);
        QuantileFit quantiles =
                QuantileCurves.of(lowess, 0.1, 0.9).withThreads(2).fit(x, y);
        TimeAdaptiveFit drifting = TimeAdaptiveLowess.every(onDemand, 5, 2).fit(x, y, x);
        List<Curve> curves = List.of(
                lowess.fit(x, y),
                onDemand.fit(x, y),
                onDemand.withKernel(Kernel.GAUSSIAN).withTolerance(0.1).fit(x, y),
                AnchoredLowess.of(lowess, Anchors.evenly(9)).fit(x, y),
                Boosting.of(onDemand).fit(x, y),
                at -> quantiles.predict(at).get(0),
                at -> drifting.predict(at, at),
                at -> drifting.surface(at, at));
        for (Curve curve : curves) {
            Thread.currentThread().interrupt();
            double value = curve.predict(2.5);
            assertThat(Thread.interrupted()).isTrue();
            assertThat(value).isEqualTo(curve.predict(2.5));
        }
    }

    @Test
    void aListenerThatFitsShareGetsOneCallAtATime() {
        AtomicInteger inside = new AtomicInteger();
        AtomicInteger most = new AtomicInteger();
        Lowess heard = lowess.withThreads(2).withProgress(fraction -> {
            most.accumulateAndGet(inside.incrementAndGet(), Math::max);
            LockSupport.parkNanos(200_000);
            inside.decrementAndGet();
        });
        Bootstrap.of(heard).withRuns(8).withThreads(4).run(x, y, new double[] {5});
        assertThat(most).hasValue(1);
    }

    @Test
    void noFinishedFitKeepsItsListener() throws InterruptedException {
        Lowess quick = lowess.withIterations(0);
        List<Function<DoubleConsumer, Object>> jobs = List.of(
                listener -> lowess.withProgress(listener).fit(x, y),
                listener -> quick.withProgress(listener).fit(x, y),
                listener -> lowess.withKernel(Kernel.GAUSSIAN)
                        .withTolerance(0.1)
                        .withProgress(listener)
                        .fit(x, y),
                listener -> AnchoredLowess.of(quick.withTolerance(0.1).withProgress(listener), Anchors.everyRow())
                        .diagnose(x, y),
                listener -> Boosting.of(quick.withProgress(listener)).fit(x, y),
                listener -> QuantileCurves.of(quick, 0.5).withProgress(listener).fit(x, y),
                listener -> TimeAdaptiveLowess.every(quick, 5, 5)
                        .withProgress(listener)
                        .fit(x, y, x),
                listener ->
                        Bootstrap.of(quick).withRuns(2).withProgress(listener).run(x, y, new double[] {5}));
        for (Function<DoubleConsumer, Object> job : jobs) {
            DoubleConsumer listener = new DoubleSummaryStatistics();
            WeakReference<Object> reference = new WeakReference<>(listener);
            Object fit = job.apply(listener);
            listener = null;
            assertCollected(reference);
            assertThat(fit).isNotNull();
        }
    }

    @Test
    void threadsThatShareOptionsAndFreshFitsGetWhatOneThreadGets() {
        double[] targets = Samples.grid(0, 10, 40);
        double[] fewX = Arrays.copyOf(x, 4000);
        double[] fewY = Arrays.copyOf(y, 4000);
        Lowess local = lowess.withThreads(2).withVariance(Variance.LOCAL);
        for (Lowess each : List.of(
                local,
                local.withIterations(0),
                local.withKernel(Kernel.GAUSSIAN).withTolerance(0.03))) {
            List<Function<LowessFit, double[]>> requests = List.of(
                    fit -> fit.predict(targets),
                    LowessFit::fitted,
                    LowessFit::slopes,
                    fit -> fit.predictionBand(targets, 0.9).upper(),
                    fit -> each.fit(fewX, fewY).fitted());
            LowessFit alone = each.withThreads(1).fit(fewX, fewY);
            LowessFit shared = each.fit(fewX, fewY);
            List<CompletableFuture<double[]>> answers = IntStream.range(0, 3 * requests.size())
                    .mapToObj(i -> CompletableFuture.supplyAsync(
                            () -> requests.get(i / 3).apply(shared), task -> new Thread(task).start()))
                    .toList();
            for (int i = 0; i < answers.size(); i++) {
                assertThat(answers.get(i).join()).isEqualTo(requests.get(i / 3).apply(alone));
            }
        }
    }
}
