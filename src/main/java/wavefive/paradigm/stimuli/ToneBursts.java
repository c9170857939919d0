package wavefive.paradigm.stimuli;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import wavefive.dsp.Signals;
import wavefive.io.Hashes;
import wavefive.io.json.Default;
import wavefive.io.json.Help;
import wavefive.io.json.Kind;
import wavefive.io.json.Range;
import wavefive.io.json.Size;
import wavefive.paradigm.piece.Part;
import wavefive.paradigm.piece.Piece;
import wavefive.paradigm.piece.Routing;
import wavefive.paradigm.schedule.LevelKind;
import wavefive.paradigm.sources.Generated;
import wavefive.paradigm.sources.Material;
import wavefive.paradigm.sources.MaterialFolders;
import wavefive.sound.Ear;
import wavefive.sound.ReferenceLevels;
import wavefive.sound.Sound;
import wavefive.stimulus.BurstTrain;
import wavefive.stimulus.Facet;

@Kind("toneBursts")
@Help("The parallel ABR: an independent random train of tone bursts for each frequency and ear, all at once.")
public record ToneBursts(
        @Help("Give the frequencies, and the rate, length and number of the trains.")
        Bursts toneBursts,

        @Help(TAGS_HELP) @Default("[]") @Size(max = 20) List<String> tags,

        @Help(EAR_HELP) @Default("both") Routing ear,

        @Help("The level of a sine with the peak of one burst. With no level given, it is 65.")
        @Range(min = -20, max = 110)
        @Nullable
        Double levelDbPeSpl,

        @Help(StatedLevel.NHL_HELP) @Range(min = -20, max = 100) @Nullable
        Double levelDbNhl)
        implements Stimulus {
    public ToneBursts {
        StatedLevel.of(LevelKind.PE_SPL, null, levelDbPeSpl, null, levelDbNhl, null);
    }

    private StatedLevel level() {
        return StatedLevel.of(LevelKind.PE_SPL, null, levelDbPeSpl, null, levelDbNhl, null);
    }

    /** The trains of one stimulus. */
    public record Bursts(
            @Help("Each has a response of its own in each ear.")
            @Default("[500, 1000, 2000, 4000, 8000]")
            @Size(min = 1, max = 16)
            @Range(min = 125, max = 16_000)
            List<Integer> frequenciesHz,

            @Help("The mean number of bursts in a second, in each train.") @Default("40") @Range(min = 4, max = 500)
            double ratePerSecond,

            @Help("The length of a trial, in whole seconds.") @Default("10") @Range(min = 1, max = 600)
            int seconds,

            @Help("The number of trials.") @Default("30") @Range(min = 1, max = 10_000)
            int count) {
        public Bursts {
            if (frequenciesHz.stream().distinct().count() < frequenciesHz.size()) {
                throw new IllegalArgumentException("\"frequenciesHz\" lists a frequency twice. Remove one.");
            }
        }
    }

    @Override
    public double levelDb() {
        return level().db();
    }

    @Override
    public LevelKind levelKind() {
        return level().kind();
    }

    @Override
    public boolean hasPulses() {
        return true;
    }

    @Override
    public Material material(String name, MaterialFolders materialFolders) {
        List<String> notes = new ArrayList<>();
        List<Double> zerosDb = toneBursts.frequenciesHz().stream()
                .map(hz -> level().zeroDb(ReferenceLevels.Signal.PIP, (double) hz, materialFolders, notes))
                .toList();
        return Generated.drawn(
                        name,
                        List.of(toneBursts, levelKind(), zerosDb),
                        toneBursts.count(),
                        toneBursts.seconds(),
                        (rateHz, seed) -> trial(rateHz, seed, zerosDb))
                .withNotes(notes);
    }

    private Piece trial(int rateHz, long seed, List<Double> zerosDb) {
        List<Integer> frequencies = toneBursts.frequenciesHz();
        // At −6 dB a burst reaches a third of an octave above its frequency.
        Generated.requirePlayable(1.25 * Collections.max(frequencies), rateHz);
        float[][] ears = new float[2][toneBursts.seconds() * rateHz];
        List<Part> parts = new ArrayList<>();
        for (Ear side : Ear.values()) {
            for (int hz : frequencies) {
                BurstTrain train = BurstTrain.random(
                        hz,
                        Collections.min(frequencies),
                        toneBursts.ratePerSecond(),
                        toneBursts.seconds(),
                        rateHz,
                        Hashes.seed(seed, side, hz));
                double zeroDb = zerosDb.get(frequencies.indexOf(hz));
                train.addTo(
                        ears[side.channel()],
                        Signals.amplitudeRatio(zeroDb) * (levelDbNhl == null ? 1 : train.peakToPeakGain()));
                parts.add(Part.ofPulses(Facet.WHOLE.withBand(hz).withEar(side), train.onsetSeconds(), false)
                        .withZeroDb(zeroDb));
            }
        }
        return new Piece(new Sound(rateHz, ears), 0, parts);
    }

    @Override
    public List<Double> frequenciesHz(Map<String, Stimulus> stimuli) {
        return toneBursts.frequenciesHz().stream().map(Integer::doubleValue).toList();
    }
}
