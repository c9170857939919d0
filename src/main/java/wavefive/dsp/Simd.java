package wavefive.dsp;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.lang.management.ManagementFactory;

/** Whether the Vector API can run at speed. Where it cannot, a class that uses it must not even be loaded. */
public final class Simd {
    public static final boolean AVAILABLE =
            hasModule("jdk.incubator.vector") && hasModule("jdk.management") && compilesVectors();

    private Simd() {}

    /** A trimmed runtime may lack any module outside Java SE. */
    private static boolean hasModule(String name) {
        return ModuleLayer.boot().findModule(name).isPresent();
    }

    /** Without the optimising compiler or fused multiply-add, vectors are emulated far more slowly than plain loops. */
    private static boolean compilesVectors() {
        try {
            var machine = ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class);
            return machine.getVMOption("UseFMA").getValue().equals("true")
                    && machine.getVMOption("TieredStopAtLevel").getValue().equals("4");
        } catch (IllegalArgumentException notHotSpot) {
            return false;
        }
    }
}
