package org.lowess4j.internal.backend;

import java.util.Optional;
import org.lowess4j.internal.support.Arithmetic;
import org.lowess4j.internal.support.VmOptions;

/** The back end that suits this JVM, and why. */
public record BackendChoice(Backend backend, String reason) {
    /** "scalar" turns SIMD off; "simd" uses it from the first call. */
    static final String PROPERTY = "lowess4j.backend";

    private static final String VECTOR_MODULE = "jdk.incubator.vector";

    /** Made once, when this class is first needed: loading the Vector API takes a while. */
    public static final BackendChoice MADE = choose();

    private static BackendChoice choose() {
        String requested = VmOptions.property(PROPERTY);
        Optional<Module> vectors = ModuleLayer.boot().findModule(VECTOR_MODULE);
        if (requested.equals("scalar")) {
            return scalar("-D" + PROPERTY + "=scalar is set");
        }
        if (vectors.isEmpty()) {
            return scalar("the vector module is absent; start Java with --add-modules " + VECTOR_MODULE);
        }
        if (hasGraalCompiler()) {
            return scalar(
                    "the Graal compiler is in use, under which vectors are slower than plain loops; for C2, add -XX:-UseJVMCICompiler");
        }
        if (!hasOptimizingCompiler()) {
            return scalar(
                    "the C2 compiler is off, and vectors are slow without it; drop -Xint and -XX:TieredStopAtLevel");
        }
        if (!Arithmetic.HAS_FMA) {
            return scalar("the processor has no fused multiply-add, or -XX:-UseFMA is set");
        }
        try {
            // module-info cannot require an incubator module without a warning for every user.
            BackendChoice.class.getModule().addReads(vectors.get());
            Backend simd = Class.forName("org.lowess4j.internal.backend.SimdBackend")
                    .asSubclass(Backend.class)
                    .getConstructor()
                    .newInstance();
            if (simd.lanes == 2 && Runtime.version().feature() == 17 && !requested.equals("simd")) {
                return scalar("vectors of two doubles are slower than plain loops on JDK 17; use a newer JDK");
            }
            return simd.lanes < 2
                    ? scalar("the processor's vectors hold a single double")
                    : new BackendChoice(
                            simd, VECTOR_MODULE + " is present, with " + simd.lanes + " doubles to a vector");
        } catch (ReflectiveOperationException | LinkageError | SecurityException failure) {
            return scalar("the vector module failed to load: " + failure);
        }
    }

    private static boolean hasGraalCompiler() {
        String flag = VmOptions.value("UseJVMCICompiler");
        // Where the flag cannot be read, GraalVM still names its compiler interface in its version.
        return flag.isEmpty() ? VmOptions.property("java.vm.version").contains("jvmci") : flag.equals("true");
    }

    private static boolean hasOptimizingCompiler() {
        boolean stopsEarly = VmOptions.value("TieredCompilation").equals("true")
                && VmOptions.value("TieredStopAtLevel").matches("[0-3]");
        return !stopsEarly
                && !VmOptions.value("UseCompiler").equals("false")
                && !VmOptions.property("java.vm.info").matches(".*(emulated-client|interpreted).*");
    }

    private static BackendChoice scalar(String reason) {
        return new BackendChoice(Backend.SCALAR, reason);
    }
}
