package org.lowess4j.internal.support;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.lang.management.ManagementFactory;

/**
 * What the JVM says about itself. Everything here degrades quietly where jdk.management is absent, or reading is
 * forbidden.
 */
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

    /** A system property, or the empty string if it is unset or a security manager hides it. */
    public static String property(String name) {
        try {
            return System.getProperty(name, "");
        } catch (SecurityException hidden) {
            return "";
        }
    }
}
