package wavefive.recording;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import wavefive.io.Progress;
import wavefive.io.Text;

/** The mean and spread of every channel of a recording, and what is implausible about them. */
public record Survey(List<Figures> channels, List<String> warnings) {
    /** Even a shorted amplifier input is ten times noisier. */
    private static final double LEAST_SD_MICROVOLTS = 0.01;
    /** Beyond the slow drift of a poor electrode on a DC amplifier. */
    private static final double MOST_SD_MICROVOLTS = 50_000;

    private static final int NAMES_SHOWN = 8;

    /** The figures are null unless the channel is a voltage that holds numbers. The divisor of the SD is n. */
    public record Figures(
            String name,
            String unit,
            double rateHz,
            @Nullable Double meanMicrovolts,
            @Nullable Double sdMicrovolts) {}

    /** Reads the recording once, in blocks. */
    public static Survey of(Recording recording, Progress progress) {
        List<Moments> moments =
                Stream.generate(Moments::new).limit(recording.channels().size()).toList();
        try (Progress.Task task = progress.begin("Reading", recording.samples())) {
            recording.scan((block, samples) -> {
                for (int c = 0; c < block.length; c++) {
                    moments.get(c).add(block[c]);
                }
                task.advance(samples);
            });
        }
        List<Figures> figures = new ArrayList<>();
        List<String> gappy = new ArrayList<>();
        for (int c = 0; c < moments.size(); c++) {
            Channel channel = recording.channels().get(c);
            Moments sums = moments.get(c);
            boolean known = channel.isVoltage() && sums.count > 0;
            figures.add(new Figures(
                    channel.name(),
                    channel.unit(),
                    recording.storedRateHz(c),
                    known ? sums.mean() : null,
                    known ? sums.sd() : null));
            if (sums.hasGaps) {
                gappy.add(channel.name());
            }
        }
        List<String> warnings = new ArrayList<>();
        String units = " Check the unit and resolution in the header.";
        warn(warnings, gappy, "Some samples are not numbers", " The figures leave them out.");
        warn(warnings, withSd(figures, sd -> sd == 0), "The signal is flat", " Check the electrodes.");
        warn(
                warnings,
                withSd(figures, sd -> sd > 0 && sd < LEAST_SD_MICROVOLTS),
                "The SD is implausibly small for EEG, under " + Text.number(LEAST_SD_MICROVOLTS) + " µV,",
                units);
        warn(
                warnings,
                withSd(figures, sd -> sd > MOST_SD_MICROVOLTS),
                "The SD is implausibly large for EEG, over " + Text.number(MOST_SD_MICROVOLTS / 1000) + " mV,",
                units);
        return new Survey(List.copyOf(figures), List.copyOf(warnings));
    }

    private static List<String> withSd(List<Figures> channels, Predicate<Double> test) {
        return channels.stream()
                .filter(channel -> channel.sdMicrovolts != null && test.test(channel.sdMicrovolts))
                .map(Figures::name)
                .toList();
    }

    private static void warn(List<String> warnings, List<String> names, String fault, String remedy) {
        if (!names.isEmpty()) {
            int shown = Math.min(NAMES_SHOWN, names.size());
            warnings.add(fault + " in " + String.join(", ", names.subList(0, shown))
                    + (shown < names.size() ? " and " + (names.size() - shown) + " more." : ".") + remedy);
        }
    }

    /** Sums about the first value, so that an offset of many millivolts costs no precision. */
    private static final class Moments {
        private long count;
        private double origin;
        private double sum;
        private double squares;
        private boolean hasGaps;

        void add(float[] values) {
            for (float value : values) {
                if (!Float.isFinite(value)) {
                    hasGaps = true;
                    continue;
                }
                if (count++ == 0) {
                    origin = value;
                }
                double step = value - origin;
                sum += step;
                squares += step * step;
            }
        }

        double mean() {
            return origin + sum / count;
        }

        double sd() {
            return Math.sqrt(Math.max(0, squares - sum * sum / count) / count);
        }
    }
}
