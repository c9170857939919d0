package wavefive.report.inspect;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import wavefive.dsp.Signals;
import wavefive.io.Text;
import wavefive.sound.SoundFiles;
import wavefive.sound.codec.SoundInfo;

/** What {@code inspect} tells of a sound. The components are the fields of its JSON. */
public record SoundFacts(String format, int rateHz, long samples, double seconds, List<ChannelLevel> channels) {
    /** Of one channel, with full scale at 1. */
    public record ChannelLevel(double rms, double peak) {}

    public static SoundFacts of(Path file) {
        SoundInfo info = SoundFiles.describe(file);
        double[] squares = new double[info.channels()];
        double[] peaks = new double[info.channels()];
        SoundFiles.scan(file, (block, frames) -> {
            for (int c = 0; c < peaks.length; c++) {
                for (int i = 0; i < frames; i++) {
                    double value = block[c][i];
                    squares[c] += value * value;
                    peaks[c] = Math.max(peaks[c], Math.abs(value));
                }
            }
        });
        List<ChannelLevel> levels = new ArrayList<>();
        for (int c = 0; c < peaks.length; c++) {
            levels.add(new ChannelLevel(Math.sqrt(squares[c] / info.frames()), peaks[c]));
        }
        return new SoundFacts(info.format(), info.rateHz(), info.frames(), info.seconds(), List.copyOf(levels));
    }

    public String text() {
        var text = new StringBuilder(Text.format(
                "%s, %s at %d Hz, %.3f s (%s)\n",
                format, Text.count(channels.size(), "channel"), rateHz, seconds, Text.count(samples, "sample")));
        for (int c = 0; c < channels.size(); c++) {
            ChannelLevel level = channels.get(c);
            String figures = level.peak == 0 ? "silent" : "RMS " + both(level.rms) + ", peak " + both(level.peak);
            text.append(Text.format("Channel %d: %s\n", c + 1, figures));
        }
        return text.toString();
    }

    private static String both(double amplitude) {
        return Text.format("%.4g (%.1f dB re full scale)", amplitude, Signals.decibels(amplitude));
    }
}
