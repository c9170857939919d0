package wavefive.analysis.clean;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import wavefive.analysis.result.Waveform;
import wavefive.stats.Medians;

/** Finds steady interference in one trial's EEG, at any frequency from 25 Hz up. */
final class LineFinder {
    /** A comb of the mains up to 1.6 kHz. More notches would take a part of the response. */
    private static final int MOST_LINES = 32;

    /** Under this a line is lost in the rounding of any amplifier. */
    private static final double LEAST_MICROVOLTS = 0.005;

    /** A regular heartbeat makes a comb with teeth closer than this, which notches would only smear. */
    private static final double COMB_HZ = 25;

    private static final double OVER_COMB = 3;

    /** A regressor with a peak so far over its floor can evoke a line. */
    private static final double DRIVEN = 4;

    /** No brainstem follows a sound so strongly. */
    private static final double MOST_EVOKED_MICROVOLTS = 2;

    private final SteadySpectrum spectrum;
    private final List<Stimulation> stimulations;
    private final Map<Integer, SteadySpectrum> drives = new HashMap<>();

    private LineFinder(double[] eeg, List<Stimulation> stimulations) {
        this.spectrum = new SteadySpectrum(eeg.length, i -> eeg[i]);
        this.stimulations = stimulations;
    }

    /** In order of frequency. Lines that the sound may have evoked are not among them. */
    static List<InterferenceLine> in(double[] eeg, List<Stimulation> stimulations) {
        var finder = new LineFinder(eeg, stimulations);
        return finder.spectrum.peaks().stream()
                .filter(line -> line.microvolts() >= LEAST_MICROVOLTS && !finder.isInComb(line.hertz()))
                .filter(line -> IntStream.range(0, stimulations.size()).noneMatch(i -> finder.mayEvoke(i, line)))
                .sorted(Comparator.comparingDouble(InterferenceLine::microvolts).reversed())
                .limit(MOST_LINES)
                .sorted(Comparator.comparingDouble(InterferenceLine::hertz))
                .toList();
    }

    private boolean isInComb(double hertz) {
        return Math.max(spectrum.overNeighbours(hertz, COMB_HZ), spectrum.overNeighbours(hertz, -COMB_HZ)) < OVER_COMB;
    }

    private boolean mayEvoke(int index, InterferenceLine line) {
        Stimulation stimulation = stimulations.get(index);
        float[] row = stimulation.row();
        if (!stimulation.pulses() && line.microvolts() > MOST_EVOKED_MICROVOLTS) {
            return false;
        }
        SteadySpectrum drive = drives.computeIfAbsent(index, first -> new SteadySpectrum(row.length, i -> row[i]));
        if (drive.overFloor(line.hertz()) < DRIVEN) {
            return false;
        }
        int[] pulses = stimulation.pulseSamples();
        if (pulses.length < 2) {
            return true;
        }
        double rateHz = Waveform.RATE_HZ
                / Medians.of(IntStream.range(1, pulses.length).mapToDouble(i -> pulses[i] - pulses[i - 1]));
        // At a high rate the first harmonic may be nearly all of a true response.
        if (line.hertz() < 1.5 * rateHz && !Mains.isHarmonicOfEither(line.hertz())) {
            return true;
        }
        double reachHz = Math.max(COMB_HZ, 1.2 * rateHz);
        return Math.min(spectrum.overNeighbours(line.hertz(), reachHz), spectrum.overNeighbours(line.hertz(), -reachHz))
                < InterferenceLine.leastOverHarmonics(rateHz);
    }
}
