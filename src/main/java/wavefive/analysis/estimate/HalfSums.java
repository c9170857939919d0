package wavefive.analysis.estimate;

import java.util.ArrayList;
import java.util.List;
import wavefive.dsp.Fft;

/** The cross-spectra of each row of a regressor, kept apart for two halves of the trials. */
final class HalfSums {
    private final Fft fft;
    private final List<List<CrossSpectrum>> rows = new ArrayList<>();
    private int asIs;
    private int inverted;

    HalfSums(Fft fft) {
        this.fft = fft;
    }

    /** Adds a trial, and tells which half got it. */
    int add(int polarity, List<double[]> rowSpectra, double[] eegSpectrum, double weight) {
        // Each polarity alternates between the halves, so that the stimulus artefact cancels in both.
        int half = (polarity > 0 ? asIs++ : 1 + inverted++) % 2;
        for (int r = 0; r < rowSpectra.size(); r++) {
            if (r == rows.size()) {
                rows.add(List.of(CrossSpectrum.empty(fft), CrossSpectrum.empty(fft)));
            }
            rows.get(r).get(half).add(rowSpectra.get(r), eegSpectrum, weight);
        }
        return half;
    }

    int trials() {
        return asIs + inverted;
    }

    /** The two halves of each row that has had any power. */
    List<List<CrossSpectrum>> poweredRows() {
        return rows.stream()
                .filter(halves -> halves.stream().anyMatch(CrossSpectrum::hasPower))
                .toList();
    }
}
