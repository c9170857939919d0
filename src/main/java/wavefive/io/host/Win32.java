package wavefive.io.host;

import com.sun.jna.Function;
import com.sun.jna.Pointer;
import java.util.Optional;

/** Calls into Windows. Nothing depends on them: elsewhere, or if the library will not load, each call gives 0. */
final class Win32 {
    static final boolean PRESENT = System.getProperty("os.name", "").startsWith("Windows");

    private Win32() {}

    static int call(String library, String name, Object... arguments) {
        try {
            return PRESENT
                    ? Function.getFunction(library, name, Function.ALT_CONVENTION)
                            .invokeInt(arguments)
                    : 0;
        } catch (LinkageError e) {
            return 0;
        }
    }

    /** For the functions of the kernel that give a handle. */
    static Optional<Pointer> handle(String name, Object... arguments) {
        try {
            return PRESENT
                    ? Optional.ofNullable(Function.getFunction("kernel32", name, Function.ALT_CONVENTION)
                            .invokePointer(arguments))
                    : Optional.empty();
        } catch (LinkageError e) {
            return Optional.empty();
        }
    }
}
