package wavefive.paradigm.prepare;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import wavefive.io.Cache;
import wavefive.io.Parallel;
import wavefive.io.Progress;
import wavefive.io.SafeFiles;
import wavefive.io.Text;
import wavefive.paradigm.Paradigm;
import wavefive.paradigm.Screen;
import wavefive.paradigm.schedule.Clip;
import wavefive.paradigm.schedule.Track;
import wavefive.paradigm.sources.Source;
import wavefive.paradigm.sources.Stock;
import wavefive.paradigm.stimuli.Mix;
import wavefive.sound.ReferenceLevels;
import wavefive.stimulus.SpectralMatch;

/**
 * Makes the sounds of a paradigm. Spectral matching needs the mean of all its stimuli, so a first pass measures those
 * and keeps only their band powers; the second makes and stores the trials.
 */
public final class Preparation {
    private static final int HASH_CHARACTERS_IN_NAME = 12;

    private final Path stimuliDir;
    private final int rateHz;
    private final Cache cache;
    private final Progress progress;
    private final Supplier<ReferenceLevels> references;

    private final Map<String, List<Clip>> clips = new LinkedHashMap<>();
    private final Map<String, List<Source>> finished = new HashMap<>();
    private final Map<String, Path> paths = new HashMap<>();
    private final Allowance allowance = new Allowance();
    private final Set<String> notes = new LinkedHashSet<>();

    private Preparation(
            Path stimuliDir, int rateHz, Supplier<ReferenceLevels> references, Cache cache, Progress progress) {
        this.references = references;
        this.stimuliDir = stimuliDir;
        this.rateHz = rateHz;
        this.cache = cache;
        this.progress = progress;
    }

    /** @throws InputException if a file is faulty, or listing every stimulus that has too little sound */
    public static PreparedStimuli prepare(
            Paradigm paradigm,
            Path stimuliDir,
            int rateHz,
            Supplier<ReferenceLevels> references,
            Cache cache,
            Progress progress) {
        return new Preparation(stimuliDir, rateHz, references, cache, progress).run(paradigm);
    }

    private PreparedStimuli run(Paradigm paradigm) {
        List<Supply> supplies = supplies(paradigm, false);
        var shortages = new Shortages(stimuliDir);
        if (supplies.stream().anyMatch(supply -> supply.material().sources().isEmpty())) {
            supplies.forEach(shortages::checkLength);
            shortages.throwIfAny();
        }

        List<Supply> matching = supplies.stream()
                .filter(supply -> supply.stimulus().matchesSpectrum())
                .toList();
        List<List<Outcome>> measured = pass("Measuring spectra", matching, null, shortages);
        if (shortages.exist()) {
            supplies.stream()
                    .filter(supply -> !supply.stimulus().matchesSpectrum())
                    .forEach(shortages::checkLength);
            shortages.throwIfAny();
        }
        double[] target = matching.isEmpty()
                ? null
                : SpectralMatch.mean(
                        measured.stream().map(Preparation::meanSpectrum).toList());
        List<List<Outcome>> made = pass("Preparing sounds", supplies, target, shortages);
        shortages.throwIfAny();

        for (int i = 0; i < supplies.size(); i++) {
            collect(paradigm, supplies.get(i), made.get(i));
        }
        List<Supply> mixes = supplies(paradigm, true);
        List<List<Outcome>> mixed = pass("Mixing sounds", mixes, null, shortages);
        for (int i = 0; i < mixes.size(); i++) {
            collect(paradigm, mixes.get(i), mixed.get(i));
            if (mixes.get(i).stimulus() instanceof Mix mix) {
                notes.addAll(mix.overruledLevels(mixes.get(i).name(), paradigm.stimuli()));
            }
        }
        Set<String> played = new LinkedHashSet<>(paradigm.playedStimuli());
        mixes.forEach(mix -> played.addAll(mix.stimulus().ingredients()));
        clips.keySet().stream()
                .filter(name -> !played.contains(name))
                .forEach(name -> notes.add("The stimulus \"" + name + "\" is never played."));
        paradigm.emptyGroups()
                .forEach(group -> notes.add(
                        "No stimulus has the tag \"" + group + "\", so none is played or compared under it."));
        Map<String, double[]> unmatched = new HashMap<>();
        for (int i = 0; i < matching.size(); i++) {
            unmatched.put(matching.get(i).name(), meanSpectrum(measured.get(i)));
        }
        return new PreparedStimuli(rateHz, clips, List.copyOf(notes), paths, unmatched, picture(paradigm.screen()));
    }

    private @Nullable String picture(Screen screen) {
        Path file = screen.findPicture(stimuliDir);
        if (file == null) {
            return null;
        }
        String name = "picture-" + cache.hashOf(file).substring(0, HASH_CHARACTERS_IN_NAME) + "."
                + SafeFiles.namePart(String.valueOf(file.getFileName()).replaceFirst(".*\\.", ""));
        paths.put(name, file);
        return name;
    }

    /** Mixes can be asked for only once all else is made. */
    private List<Supply> supplies(Paradigm paradigm, boolean mixes) {
        var stock = new Stock(stimuliDir, cache, name -> Objects.requireNonNull(finished.get(name), name), references);
        List<Supply> supplies = new ArrayList<>();
        paradigm.stimuli().forEach((name, stimulus) -> {
            if (stimulus.ingredients().isEmpty() != mixes) {
                var supply = new Supply(name, stimulus, stimulus.material(name, stock));
                allowance.spendOn(supply);
                supplies.add(supply);
            }
        });
        return supplies;
    }

    private List<List<Outcome>> pass(
            String title, List<Supply> supplies, double @Nullable [] target, Shortages shortages) {
        if (supplies.isEmpty()) {
            return List.of();
        }
        try (Progress.Task task = progress.begin(
                title, supplies.stream().mapToLong(Supply::workUnits).sum())) {
            List<List<Outcome>> outcomes =
                    Parallel.map(supplies, supply -> supply.process(target, rateHz, cache, task));
            for (int i = 0; i < supplies.size(); i++) {
                shortages.checkTrials(supplies.get(i), outcomes.get(i));
            }
            return outcomes;
        }
    }

    /** One stimulus's band powers: the mean, weighted by length, over the sources that give it trials. */
    private static double[] meanSpectrum(List<Outcome> outcomes) {
        List<Outcome.Spectrum> spectra = outcomes.stream()
                .filter(outcome -> outcome.trials() > 0)
                .flatMap(outcome -> outcome.spectra().stream())
                .toList();
        double seconds = spectra.stream().mapToDouble(Outcome.Spectrum::seconds).sum();
        double[] mean = new double[spectra.get(0).powers().size()];
        for (Outcome.Spectrum spectrum : spectra) {
            for (int band = 0; band < mean.length; band++) {
                mean[band] += spectrum.powers().get(band) * spectrum.seconds() / seconds;
            }
        }
        return mean;
    }

    private void collect(Paradigm paradigm, Supply supply, List<Outcome> outcomes) {
        notes.addAll(supply.material().notes());
        List<Clip> own = new ArrayList<>();
        Map<String, List<FileNote>> noted = new LinkedHashMap<>();
        for (int i = 0; i < outcomes.size(); i++) {
            String label = supply.material().sources().get(i).label();
            outcomes.get(i)
                    .notes()
                    .forEach(note -> noted.computeIfAbsent(
                                    note.replaceFirst("(?s)\\d.*", ""), first -> new ArrayList<>())
                            .add(new FileNote(label, note)));
            outcomes.get(i).sounds().forEach(sound -> own.add(clip(paradigm, supply, own.size() + 1, sound)));
        }
        noted.values().forEach(alike -> notes.addAll(FileNote.together(supply.name(), alike)));
        clips.put(supply.name(), List.copyOf(own));
        finished.put(
                supply.name(),
                outcomes.stream()
                        .flatMap(outcome -> outcome.sounds().stream())
                        .<Source>map(sound -> new StoredTrial(
                                supply.name(), sound, (double) sound.frames() / rateHz, new Shelf(cache)))
                        .toList());
    }

    private Clip clip(Paradigm paradigm, Supply supply, int number, Outcome.Stored sound) {
        String stem = Text.format("%s-%03d-", SafeFiles.namePart(supply.name()), number);
        String file = register(stem, sound.sound());
        double levelDb = supply.stimulus().levelDb();
        List<Track> tracks = new ArrayList<>();
        Map<String, List<Double>> targets = new LinkedHashMap<>();
        for (Outcome.StoredPart part : sound.parts()) {
            tracks.add(new Track(
                    part.facet().withStimulus(supply.name()),
                    part.audio() == null ? file : register(stem, part.audio()),
                    part.pulses() == null ? null : register(stem, part.pulses()),
                    part.periodic(),
                    levelDb,
                    part.onsets() == null ? null : register(stem, part.onsets()),
                    supply.stimulus()
                            .placingOf(part.facet().stream(), paradigm.stimuli())
                            .orElse(null),
                    part.zeroDb(),
                    part.sweep() == null || part.sweeps() == null
                            ? null
                            : new Track.Sweeps(
                                    register(SafeFiles.namePart(supply.name()) + "-sweep-", part.sweep()),
                                    part.sweeps())));
            if (!part.targetSeconds().isEmpty()) {
                targets.put(Objects.requireNonNullElse(part.facet().stream(), supply.name()), part.targetSeconds());
            }
        }
        return new Clip(
                file,
                sound.sound().sha256(),
                sound.frames(),
                sound.loudness(),
                levelDb,
                supply.stimulus().levelKind(),
                tracks,
                targets,
                supply.stimulus().maskers(),
                supply.stimulus().frequenciesHz(paradigm.stimuli()));
    }

    private String register(String stem, Outcome.Entry entry) {
        String file = stem + entry.sha256().substring(0, HASH_CHARACTERS_IN_NAME) + entry.ending();
        paths.put(file, new Shelf(cache).locate(entry));
        return file;
    }
}
