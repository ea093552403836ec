package org.lowess4j.internal.backend;

import com.sun.management.HotSpotDiagnosticMXBean;
import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;

/** What the JVM says about itself. Everything here degrades quietly where jdk.management is absent. */
final class VmOptions {
    private VmOptions() {}

    /** The value of a HotSpot flag, or the empty string if it cannot be read. */
    static String value(String flag) {
        try {
            HotSpotDiagnosticMXBean bean = ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class);
            return bean == null ? "" : bean.getVMOption(flag).getValue();
        } catch (LinkageError | IllegalArgumentException | SecurityException unreadable) {
            return "";
        }
    }

    /** The bytes that this thread has allocated so far, or a constant if they are not counted. */
    static long allocatedBytes() {
        try {
            return ManagementFactory.getThreadMXBean() instanceof ThreadMXBean bean
                    ? bean.getCurrentThreadAllocatedBytes()
                    : 0;
        } catch (LinkageError | UnsupportedOperationException | SecurityException uncounted) {
            return 0;
        }
    }
}
