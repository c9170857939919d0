package wavefive.analysis;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import wavefive.analysis.clean.InterferenceLine;
import wavefive.analysis.clean.Mains;
import wavefive.analysis.input.AnalysisSettings;
import wavefive.analysis.result.AbrResult;
import wavefive.io.Text;
import wavefive.stats.Medians;

/** The steady lines that the trials showed, gathered by frequency. */
final class InterferenceLog {
    /** Lines this close count as one, since a line's frequency wanders. */
    private static final double SAME_HZ = 2;

    /** A line in fewer of the trials came and went. It is listed, but is no warning. */
    private static final double STEADY_SHARE = 0.2;

    private static final int MOST_NAMED = 6;

    /** Hum that is weaker than this does no harm through the narrow notch that any line gets. */
    private static final double STRONG_HUM_MICROVOLTS = 1;

    private final NavigableMap<Double, List<InterferenceLine>> seen = new TreeMap<>();
    private int trials;

    void add(List<InterferenceLine> ofTrial) {
        trials++;
        for (InterferenceLine line : ofTrial) {
            Double known = seen.floorKey(line.hertz() + SAME_HZ);
            double key = known != null && known >= line.hertz() - SAME_HZ ? known : line.hertz();
            seen.computeIfAbsent(key, first -> new ArrayList<>()).add(line);
        }
    }

    /** The amplitude of the line at a frequency; 0 if most trials had none. */
    double microvoltsAt(double hertz) {
        return all(List.of()).stream()
                .filter(line -> Math.abs(line.hertz() - hertz) < SAME_HZ && line.share() > 0.5)
                .mapToDouble(AbrResult.Interference::microvolts)
                .sum();
    }

    /** @param locked those that only an average showed */
    List<AbrResult.Interference> all(List<InterferenceLine> locked) {
        List<AbrResult.Interference> all = new ArrayList<>();
        seen.values()
                .forEach(lines -> all.add(new AbrResult.Interference(
                        Medians.of(lines.stream().mapToDouble(InterferenceLine::hertz)),
                        Medians.of(lines.stream().mapToDouble(InterferenceLine::microvolts)),
                        Math.min(1, (double) lines.size() / trials))));
        for (InterferenceLine line : locked) {
            if (all.stream().noneMatch(known -> Math.abs(known.hertz() - line.hertz()) < SAME_HZ)) {
                all.add(new AbrResult.Interference(line.hertz(), line.microvolts(), 0));
            }
        }
        all.sort(Comparator.comparingDouble(AbrResult.Interference::hertz));
        return all;
    }

    /** Ordinary mains hum gets no warning. */
    List<String> warnings(List<InterferenceLine> locked, AnalysisSettings settings) {
        List<String> warnings = new ArrayList<>();
        int otherHz = settings.mainsHz() < 55 ? 60 : 50;
        if (microvoltsAt(otherHz) > STRONG_HUM_MICROVOLTS) {
            warnings.add(Text.format(
                    "The EEG hums at %d Hz, but the notches are set for %s Hz mains. Analyse again with --mains %d, or set eeg.mainsHz in the rig.",
                    otherHz, Text.number(settings.mainsHz()), otherHz));
        }
        List<AbrResult.Interference> foreign = all(locked).stream()
                .filter(line -> line.share() >= STEADY_SHARE
                        || locked.stream().anyMatch(one -> Math.abs(one.hertz() - line.hertz()) < SAME_HZ))
                .filter(line -> !Mains.isHum(line.hertz(), 50) && !Mains.isHum(line.hertz(), 60))
                .sorted(Comparator.comparingDouble(AbrResult.Interference::microvolts)
                        .reversed())
                .toList();
        if (!foreign.isEmpty()) {
            warnings.add("Steady interference was found and removed: "
                    + foreign.stream()
                            .limit(MOST_NAMED)
                            .map(AbrResult.Interference::label)
                            .collect(Collectors.joining(", "))
                    + (foreign.size() > MOST_NAMED ? " and " + (foreign.size() - MOST_NAMED) + " more" : "")
                    + ". Look for its source, such as a screen, a lamp or a USB cable near the electrodes.");
        }
        return warnings;
    }
}
