package wavefive.cli.common;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.function.Consumer;
import wavefive.io.InputException;
import wavefive.rig.DeviceException;
import wavefive.session.journal.JournalException;

/** What a command ends with. Scripts rely on these numbers. */
public final class ExitStatus {
    public static final int DONE = 0;
    static final int BUG = 1;
    public static final int BAD_INPUT = 2;

    /** A device failed, or the run was stopped. */
    public static final int INTERRUPTED = 3;

    private ExitStatus() {}

    /** Tells the user of a failure, and gives its exit status. */
    public static int ofFailure(Consumer<String> say, Throwable e) {
        if (e instanceof OutOfMemoryError) {
            say.accept("WaveFive ran out of memory. Give it more, as in WAVEFIVE_JAVA_OPTIONS=-Xmx4g.");
            return BUG;
        } else if (e instanceof InputException || e instanceof InvalidPathException) {
            say.accept(String.valueOf(e.getMessage()));
            return BAD_INPUT;
        } else if (e instanceof DeviceException || e instanceof JournalException) {
            say.accept(String.valueOf(e.getMessage()));
            return INTERRUPTED;
        }
        say.accept("WaveFive has a bug: " + e + ". Sessions and recordings are unharmed.");
        var trace = new StringWriter();
        e.printStackTrace(new PrintWriter(trace));
        try {
            Path log = Files.writeString(Files.createTempFile("wavefive-bug-", ".txt"), trace.toString());
            say.accept("Please report it with the file " + log + ".");
        } catch (IOException unwritable) {
            say.accept(trace.toString());
        }
        return BUG;
    }
}
