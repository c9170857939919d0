package wavefive.analysis.decoder;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import wavefive.analysis.cortex.ScalpReader;
import wavefive.analysis.section.Plot;
import wavefive.analysis.section.ResultTable;
import wavefive.analysis.section.Section;
import wavefive.dsp.Vectors;
import wavefive.io.Text;

/** Puts a sweep into words, tables and plots. */
final class DecoderSections {
    private static final Plot.Axis BANDS = Plot.Axis.log("Lower edge of the three octaves (Hz)");
    /** It holds the beat of most music and its first harmonics. */
    private static final DecoderBand TEMPO_BAND = new DecoderBand(2);

    private DecoderSections() {}

    static Section accuracy(String title, DecodedBands decodedBands, ScalpReader scalp) {
        List<String> channels = scalp.channels();
        Map<String, List<Decoding>> byCondition = decodedBands.decodings().stream()
                .collect(Collectors.groupingBy(Decoding::condition, LinkedHashMap::new, Collectors.toList()));
        List<String> findings = new ArrayList<>();
        List<Plot.Line> scores = new ArrayList<>();
        List<Plot.Line> models = new ArrayList<>();
        List<Plot> maps = new ArrayList<>();
        var table = ResultTable.shown(
                "decoder",
                "Accuracy",
                "condition",
                "band",
                "trials",
                "components",
                "r",
                "null_r",
                "z",
                "p",
                "general_r");
        var patterns = ResultTable.linked(
                "decoder-patterns", "Forward patterns", "condition", "band", "channel", "lag_ms", "microvolts");
        byCondition.forEach((condition, own) -> {
            int colour = scores.size();
            double[] edges = values(own, decoding -> decoding.band().lowHz());
            scores.add(Plot.Line.of(condition, colour, edges, values(own, Decoding::z)));
            models.add(Plot.Line.of(condition, colour, edges, values(own, Decoding::r)));
            List<Decoding> general =
                    own.stream().filter(d -> d.generalR() != null).toList();
            if (!general.isEmpty()) {
                models.add(Plot.Line.of(
                                "",
                                colour,
                                values(general, d -> d.band().lowHz()),
                                values(general, d -> Objects.requireNonNull(d.generalR())))
                        .styled(Plot.Style.DASHED));
            }
            for (Decoding d : own) {
                table.row(
                        condition,
                        d.band().label(),
                        d.trials(),
                        d.components(),
                        d.r(),
                        d.nullR(),
                        d.z(),
                        d.p(),
                        d.generalR());
                double[] lags = lagsMs(d);
                for (int c = 0; c < channels.size(); c++) {
                    for (int i = 0; i < lags.length; i++) {
                        patterns.row(condition, d.band().label(), channels.get(c), lags[i], d.pattern()[c][i]);
                    }
                }
            }
            List<Decoding> above = own.stream().filter(Decoding::isAboveNull).toList();
            String weak = own.stream()
                    .filter(d -> d.beatsEveryShift() && !d.isAboveNull())
                    .map(d -> d.band().label())
                    .collect(Collectors.joining(", "));
            String hint = weak.isEmpty() ? "" : " At " + weak + " it beats all shifts, but with a low z.";
            if (above.isEmpty()) {
                findings.add(condition + ": in no band is the decoder clearly above its null." + hint);
                return;
            }
            Decoding best =
                    above.stream().max(Comparator.comparingDouble(Decoding::z)).orElseThrow();
            findings.add(Text.format(
                    "%s: the decoder is above its null in %d of %d bands, most clearly at %s (r = %.3f, z = %.1f).%s",
                    condition, above.size(), own.size(), best.band().label(), best.r(), best.z(), hint));
            maps.add(new Plot.HeatMap(
                    "Forward pattern of " + condition + ", " + best.band().label(),
                    "Lag (ms)",
                    lagsMs(best),
                    channels,
                    "µV",
                    best.pattern()));
        });
        findings.addAll(decodedBands.leftOut());
        findings.addAll(scalp.faults());
        String method = "After Zuk and others (2021): the dB envelope is reconstructed from principal components of the"
                + " scalp EEG through 19 cubic splines, leaving out one trial at a time. z sets r against single trials"
                + " with the envelope shifted in a circle, 50 times. A band is above its null if it beats all shifts and z exceeds 2.58;"
                + " p is not corrected for the number of bands. " + scalp.description();
        if (byCondition.isEmpty()) {
            return new Section(title, method, findings, List.of(), List.of());
        }
        List<Plot> plots = new ArrayList<>();
        plots.add(new Plot.Lines("Accuracy against chance", BANDS, Plot.Axis.linear("z"), scores));
        if (models.size() > scores.size()) {
            plots.add(new Plot.Lines(
                    "Specific (solid) and general (dashed) models", BANDS, Plot.Axis.linear("r"), models));
        }
        plots.addAll(maps);
        return new Section(title, method, findings, List.of(table, patterns), plots);
    }

    /** Empty with a single condition. */
    static Optional<Section> shiftAndScale(DecodedBands decodedBands, ScalpReader scalp) {
        var table = ResultTable.shown(
                "decoder-fit", "Fits", "condition", "band", "shift_ms", "scale", "r_squared", "null_r_squared", "p");
        var scales = ResultTable.linked("decoder-scales", "Scale by channel", "condition", "band", "channel", "scale");
        List<String> findings = new ArrayList<>();
        decodedBands.fits().stream()
                .collect(Collectors.groupingBy(ShiftAndScale::condition, LinkedHashMap::new, Collectors.toList()))
                .forEach((condition, own) -> {
                    for (ShiftAndScale fit : own) {
                        // The shift and scale of a fit to noise mean nothing.
                        table.row(
                                condition,
                                fit.band().label(),
                                fit.fits() ? fit.shiftMs() : null,
                                fit.fits() ? fit.scale() : null,
                                fit.rSquared(),
                                fit.nullRSquared(),
                                fit.p());
                        for (int c = 0; fit.fits() && c < fit.channelScales().length; c++) {
                            scales.row(
                                    condition,
                                    fit.band().label(),
                                    scalp.channels().get(c),
                                    fit.channelScales()[c]);
                        }
                    }
                    findings.add(
                            condition
                                    + own.stream()
                                            .filter(ShiftAndScale::fits)
                                            .max(Comparator.comparingDouble(fit -> fit.rSquared() - fit.nullRSquared()))
                                            .map(fit -> Text.format(
                                                    ": at %s its pattern is that of the other conditions, %s times as large and %s (R² = %.2f).",
                                                    fit.band().label(),
                                                    Text.significant(fit.scale(), 2),
                                                    fit.shiftMs() == 0
                                                            ? "not shifted"
                                                            : Text.significant(Math.abs(fit.shiftMs()), 2)
                                                                    + (fit.shiftMs() > 0 ? " ms later" : " ms earlier"),
                                                    fit.rSquared()))
                                            .orElse(
                                                    ": in no band does the other conditions' pattern fit better than by chance."));
                });
        return Optional.of(new Section(
                        "Patterns, shifted and scaled",
                        "After Zuk and others (2021): the mean pattern of the other conditions is shifted in a circle,"
                                + " and scaled at each channel. A fit counts if it beats all 199 fits to the patterns of shifted envelopes.",
                        findings,
                        List.of(table, scales),
                        List.of()))
                .filter(any -> !findings.isEmpty());
    }

    static Section tempo(DecodedBands decodedBands) {
        String title = "Reconstructions at the tempo";
        var peaks = ResultTable.shown(
                "decoder-tempo",
                "Peaks over their surroundings, " + TEMPO_BAND.label(),
                "condition",
                "tempo_multiple",
                "trials",
                "peak_db",
                "p",
                "stands_out");
        List<String> findings = new ArrayList<>();
        var points = ResultTable.linked(
                "decoder-spectra", "Spectra", "condition", "band", "tempo_hz", "tempo_multiple", "power_db");
        double[] multiples = TempoSpectrum.multiples();
        List<Plot.Line> lines = new ArrayList<>();
        for (Decoding decoding : decodedBands.decodings()) {
            List<TempoSpectrum> spectra = decoding.spectra();
            double[] mean = new double[multiples.length];
            for (TempoSpectrum spectrum : spectra) {
                Vectors.add(mean, 1.0 / spectra.size(), spectrum.decibels());
                for (int i = 0; i < mean.length; i++) {
                    points.row(
                            decoding.condition(),
                            decoding.band().label(),
                            spectrum.tempoHz(),
                            multiples[i],
                            spectrum.decibels()[i]);
                }
            }
            if (!spectra.isEmpty() && decoding.band().equals(TEMPO_BAND)) {
                lines.add(Plot.Line.of(decoding.condition(), lines.size(), multiples, mean));
                List<TempoPeak> tested = IntStream.rangeClosed(1, TempoSpectrum.HARMONICS)
                        .mapToObj(multiple -> TempoPeak.of(spectra, multiple))
                        .toList();
                tested.forEach(peak -> peaks.row(
                        decoding.condition(),
                        peak.multiple(),
                        spectra.size(),
                        peak.decibels(),
                        peak.p(),
                        peak.standsOut()));
                String found = tested.stream()
                        .filter(TempoPeak::standsOut)
                        .map(peak -> String.valueOf(peak.multiple()))
                        .collect(Collectors.joining(", "));
                findings.add(decoding.condition()
                        + (found.isEmpty()
                                ? ": no peak at the tempo or its multiples keeps step with the sound."
                                : ": a peak keeps step with the sound at " + found + " times the tempo."));
            }
        }
        if (lines.isEmpty()) {
            return Section.without(
                    title,
                    "This needs the band " + TEMPO_BAND.label()
                            + ", and trials of at least 12 s in which a beat is found.");
        }
        List<Plot.Shading> beats = IntStream.rangeClosed(1, TempoSpectrum.HARMONICS)
                .mapToObj(harmonic -> new Plot.Shading(harmonic, harmonic))
                .toList();
        return new Section(
                title,
                "Welch spectra of the reconstructions, scaled by each sound's tempo and averaged. The beat tracker gives"
                        + " speech a tempo too, which means nothing. A peak stands out if it is 3 dB high and its phase follows the"
                        + " envelope (Rayleigh test, p ≤ 0.01 after correction for the four multiples).",
                findings,
                List.of(peaks, points),
                List.of(new Plot.Lines(
                        "Spectrum of the reconstruction, " + TEMPO_BAND.label(),
                        Plot.Axis.linear("Frequency (multiples of the tempo)"),
                        Plot.Axis.linear("Power (dB)"),
                        lines,
                        beats)));
    }

    private static double[] lagsMs(Decoding decoding) {
        return IntStream.range(0, decoding.pattern()[0].length)
                .mapToDouble(i -> 1000 * i / decoding.rateHz())
                .toArray();
    }

    private static double[] values(List<Decoding> decodings, ToDoubleFunction<Decoding> value) {
        return decodings.stream().mapToDouble(value).toArray();
    }
}
