package org.lowess4j.internal.math;

import com.sun.management.HotSpotDiagnosticMXBean;
import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.function.LongSupplier;

/** What the JVM says about itself. Everything here degrades quietly where jdk.management is absent. */
public final class VmOptions {
    private VmOptions() {}

    /** The value of a HotSpot flag, or the empty string if it cannot be read. */
    public static String value(String flag) {
        try {
            HotSpotDiagnosticMXBean bean = ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class);
            return bean == null ? "" : bean.getVMOption(flag).getValue();
        } catch (LinkageError | IllegalArgumentException | SecurityException unreadable) {
            return "";
        }
    }

    /** Reads, without allocating, the bytes that the calling thread has allocated; a constant if they are not counted. */
    public static LongSupplier allocationCounter() {
        try {
            if (ManagementFactory.getThreadMXBean() instanceof ThreadMXBean bean
                    && bean.isThreadAllocatedMemorySupported()) {
                return bean::getCurrentThreadAllocatedBytes;
            }
            return () -> 0;
        } catch (LinkageError | SecurityException uncounted) {
            return () -> 0;
        }
    }
}
