package wavefive.ui;

import java.io.BufferedReader;
import java.io.InputStreamReader;
import java.io.PrintWriter;
import java.nio.charset.Charset;
import wavefive.io.Progress;

/**
 * The program's three streams. Results go to {@code out} and all else to {@code err}, so that scripts can read the one.
 *
 * @param redraws whether {@code err} is a screen on which a line can be written over
 */
public record Terminal(BufferedReader in, PrintWriter out, PrintWriter err, boolean redraws) {
    public Terminal {
        out = new PrintWriter(new PlainWriter(out, "\t" + System.lineSeparator()), true);
        err = new PrintWriter(new PlainWriter(err, "\t\r\n"), true);
    }

    public static Terminal system() {
        Charset charset = Charset.forName(System.getProperty("native.encoding", "UTF-8"));
        // The launcher knows whether standard error is a screen; Java can only tell for input and output together.
        return new Terminal(
                new BufferedReader(new InputStreamReader(System.in, charset)),
                new PrintWriter(System.out, true, charset),
                new PrintWriter(System.err, true, charset),
                Boolean.getBoolean("wavefive.terminal"));
    }

    /** A message for the person, not a result. */
    public void say(String message) {
        err.println((redraws ? ProgressBars.CLEAR_LINE : "") + message.replace("\r", ""));
    }

    public Progress progress() {
        return new ProgressBars(this);
    }
}
