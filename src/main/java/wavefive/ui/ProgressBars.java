package wavefive.ui;

import java.time.Duration;
import me.tongfei.progressbar.DelegatingProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressState;
import wavefive.io.Progress;
import wavefive.io.Text;

/** Shows work that takes long enough to wonder about: as a bar on a screen, and as a line now and then in a log. */
record ProgressBars(Terminal terminal) implements Progress {
    private static final int COLUMNS = 79;
    private static final int BAR_COLUMNS = 24;
    static final String CLEAR_LINE = "\r" + " ".repeat(COLUMNS) + "\r";

    private static final Duration QUIET = Duration.ofMillis(700);

    @Override
    public Task begin(String name, long total) {
        ProgressBar bar = new ProgressBarBuilder()
                .setTaskName(name)
                .setInitialMax(Math.max(1, total))
                .setUpdateIntervalMillis(terminal.redraws() ? 200 : 2000)
                .setRenderer((state, columns) -> line(state))
                .setConsumer(new DelegatingProgressBarConsumer(new Printer()::print, COLUMNS))
                .continuousUpdate()
                .build();
        return new Task() {
            @Override
            public void advance(long amount) {
                bar.stepBy(amount);
            }

            @Override
            public void close() {
                bar.close();
                if (terminal.redraws()) {
                    terminal.err().print(CLEAR_LINE);
                    terminal.err().flush();
                }
            }
        };
    }

    private static String line(ProgressState state) {
        Duration elapsed = state.getElapsedAfterStart();
        double done = Math.min(1, state.getNormalizedProgress());
        if (elapsed.compareTo(QUIET) < 0) {
            return "";
        }
        int filled = (int) (done * BAR_COLUMNS);
        String left =
                done > 0 && done < 1 ? Text.duration(elapsed.toMillis() / 1000.0 * (1 - done) / done) + " left" : "";
        return Text.format(
                "%-28.28s [%s%s] %3d%% %s",
                state.getTaskName(), "#".repeat(filled), " ".repeat(BAR_COLUMNS - filled), (int) (100 * done), left);
    }

    private final class Printer {
        private String lastStep = "";

        void print(String line) {
            if (line.isBlank()) {
                return;
            }
            if (terminal.redraws()) {
                terminal.err().print(Text.format("\r%-" + COLUMNS + "s", line));
                terminal.err().flush();
                return;
            }
            // A log gets one line for each step of the bar.
            String step = line.substring(0, line.lastIndexOf(']'));
            if (!step.equals(lastStep)) {
                lastStep = step;
                terminal.err().println(line.stripTrailing());
            }
        }
    }
}
