package wavefive.ui;

import java.io.BufferedReader;
import java.io.BufferedWriter;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.nio.charset.Charset;
import java.util.Optional;
import wavefive.io.Progress;
import wavefive.io.host.WindowsConsole;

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
        Optional<WindowsConsole> screen = WindowsConsole.of(WindowsConsole.ERROR);
        Charset typed = WindowsConsole.of(WindowsConsole.INPUT)
                .map(keys -> keys.typedCharset(charset))
                .orElse(charset);
        // The shell's launcher knows whether standard error is a screen; Java can only tell for input and output
        // together.
        String told = System.getProperty("wavefive.terminal");
        return new Terminal(
                new BufferedReader(new InputStreamReader(System.in, typed)),
                writerOf(WindowsConsole.of(WindowsConsole.OUTPUT), System.out, charset),
                writerOf(screen, System.err, charset),
                told == null ? screen.isPresent() : Boolean.parseBoolean(told));
    }

    /** A message for the person, not a result. */
    public void say(String message) {
        err.println((redraws ? ProgressBars.CLEAR_LINE : "") + message.replace("\r", ""));
    }

    public Progress progress() {
        return new ProgressBars(this);
    }

    private static PrintWriter writerOf(Optional<WindowsConsole> console, OutputStream stream, Charset charset) {
        return new PrintWriter(
                new BufferedWriter(
                        console.map(WindowsConsole::writer).orElseGet(() -> new OutputStreamWriter(stream, charset))),
                true);
    }
}
