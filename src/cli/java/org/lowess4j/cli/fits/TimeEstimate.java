package org.lowess4j.cli.fits;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import java.util.function.DoubleSupplier;
import org.jspecify.annotations.Nullable;
import org.lowess4j.JobMonitor;

/**
 * Says early how long a slow command will take, from the pace of the jobs that are running. Only the outermost job is
 * shared among threads, and the progress bar follows that one.
 */
final class TimeEstimate implements JobMonitor {
    private static final double SLOW_SECONDS = 10;

    /** Until then the JIT is at work, and the pace says little. */
    private static final double WARM_SECONDS = 2.5;

    /** A pace is taken over at least this long. */
    private static final double PACE_SECONDS = 1;

    /** A further message needs an estimate this many times the last. */
    private static final double REVISION = 3;

    private final DoubleSupplier clock;
    private final DoubleConsumer bar;
    private final Consumer<String> messages;
    private final String remedy;
    private final int repeats;
    private final List<Job> running = new ArrayList<>();
    private long endedFits;
    private boolean toleranceWouldPay;
    private double threshold = SLOW_SECONDS;

    /**
     * @param clock the seconds since the analysis began
     * @param repeats about how many fits the model makes, one after the other, to give one curve
     */
    TimeEstimate(DoubleSupplier clock, DoubleConsumer bar, Consumer<String> messages, int dimensions, int repeats) {
        this.clock = clock;
        this.bar = bar;
        this.messages = messages;
        this.remedy = "; --tolerance 0.0" + Math.min(3, dimensions)
                + " would shorten it, by interpolating between exact fits";
        this.repeats = repeats;
    }

    @Override
    public synchronized DoubleConsumer watchFits(boolean wouldPay) {
        toleranceWouldPay |= wouldPay;
        return start(repeats, 1);
    }

    @Override
    public synchronized DoubleConsumer watchJobs(int turns) {
        return start(1, turns);
    }

    private Job start(int times, int turns) {
        Job outer = running.isEmpty() ? null : running.get(0);
        for (Job job : running) {
            outer = job.thread.equals(Thread.currentThread()) ? job : outer;
        }
        running.add(new Job(outer, times, turns));
        return running.get(running.size() - 1);
    }

    private synchronized void advance(Job job, double fraction) {
        if (job.outer == null) {
            bar.accept(fraction);
        }
        job.fraction = fraction;
        if (fraction == 1) {
            running.remove(job);
            endedFits += job.times > 1 ? 1 : 0;
        }
        double now = clock.getAsDouble();
        if (now < WARM_SECONDS) {
            job.markedAt = now;
            job.marked = fraction;
        } else if (now >= WARM_SECONDS + PACE_SECONDS) {
            double left = job.secondsLeft(now);
            if (now + left > threshold && left > SLOW_SECONDS / 2) {
                threshold = REVISION * (now + left);
                messages.accept(
                        "at this pace the job takes about " + duration(now + left) + (toleranceWouldPay ? remedy : ""));
            }
        }
    }

    private static String duration(double seconds) {
        if (seconds < 100) {
            return 5 * Math.round(seconds / 5) + " seconds";
        }
        return seconds < 6000 ? Math.round(seconds / 60) + " minutes" : Math.round(seconds / 3600) + " hours";
    }

    private final class Job implements DoubleConsumer {
        final Thread thread = Thread.currentThread();
        final @Nullable Job outer;

        // How often such a job is run in a row, and how many inner jobs each of its threads runs.
        final int times;
        final int turns;

        double fraction;
        double marked;
        double markedAt = clock.getAsDouble();

        Job(@Nullable Job outer, int times, int turns) {
            this.outer = outer;
            this.times = times;
            this.turns = turns;
        }

        @Override
        public void accept(double done) {
            advance(this, done);
        }

        /**
         * 0 while there is no pace. An outer job's turns count only until one has ended, and it has a pace of its own.
         */
        double secondsLeft(double now) {
            double jobs = times;
            for (Job around = outer; around != null && around.fraction == 0; around = around.outer) {
                jobs *= around.turns;
            }
            if (times > 1 && endedFits > 0) {
                // The fits of one curve differ, so their mean counts.
                double done = endedFits + fraction % 1;
                return (jobs - done) * now / done;
            }
            return fraction > marked && now - markedAt >= PACE_SECONDS
                    ? (jobs - fraction) * (now - markedAt) / (fraction - marked)
                    : 0;
        }
    }
}
