package wavefive.analysis.estimate;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import wavefive.dsp.Fft;

/** The cross-spectra of each row of a regressor, kept apart for two halves of the trials. */
final class HalfSums {
    private final Fft fft;
    private final int halves;
    private final List<List<CrossSpectrum>> rows = new ArrayList<>();
    private int asIs;
    private int inverted;

    /** @param halved false to keep all trials in the first half and have no second, which spares memory */
    HalfSums(Fft fft, boolean halved) {
        this.fft = fft;
        this.halves = halved ? 2 : 1;
    }

    /** Adds a trial, and tells which half got it. */
    int add(int polarity, List<double[]> rowSpectra, double[] eegSpectrum, double weight) {
        // Each polarity alternates between the halves, so that the stimulus artefact cancels in both.
        int half = (polarity > 0 ? asIs++ : 1 + inverted++) % halves;
        for (int r = 0; r < rowSpectra.size(); r++) {
            if (r == rows.size()) {
                rows.add(Stream.generate(() -> CrossSpectrum.empty(fft))
                        .limit(halves)
                        .toList());
            }
            rows.get(r).get(half).add(rowSpectra.get(r), eegSpectrum, weight);
        }
        return half;
    }

    static CrossSpectrum whole(List<CrossSpectrum> halves) {
        return halves.stream().reduce(CrossSpectrum::plus).orElseThrow();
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
