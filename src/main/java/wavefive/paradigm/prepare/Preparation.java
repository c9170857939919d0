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
import wavefive.paradigm.schedule.ClipPart;
import wavefive.paradigm.sources.MaterialFolders;
import wavefive.paradigm.sources.Source;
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
    private final GenerationLimit generationLimit = new GenerationLimit();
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
        List<StimulusMaterial> supplies = supplies(paradigm, false);
        var missingSound = new MissingSound(stimuliDir);
        if (supplies.stream()
                .anyMatch(stimulusMaterial ->
                        stimulusMaterial.material().sources().isEmpty())) {
            supplies.forEach(missingSound::checkLength);
            missingSound.throwIfAny();
        }

        List<StimulusMaterial> matching = supplies.stream()
                .filter(stimulusMaterial -> stimulusMaterial.stimulus().matchesSpectrum())
                .toList();
        List<List<PreparedSource>> measured = pass("Measuring spectra", matching, null, missingSound);
        if (missingSound.exist()) {
            supplies.stream()
                    .filter(stimulusMaterial -> !stimulusMaterial.stimulus().matchesSpectrum())
                    .forEach(missingSound::checkLength);
            missingSound.throwIfAny();
        }
        double[] target = matching.isEmpty()
                ? null
                : SpectralMatch.mean(
                        measured.stream().map(Preparation::meanSpectrum).toList());
        List<List<PreparedSource>> made = pass("Preparing sounds", supplies, target, missingSound);
        missingSound.throwIfAny();

        for (int i = 0; i < supplies.size(); i++) {
            collect(paradigm, supplies.get(i), made.get(i));
        }
        List<StimulusMaterial> mixes = supplies(paradigm, true);
        List<List<PreparedSource>> mixed = pass("Mixing sounds", mixes, null, missingSound);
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
    private List<StimulusMaterial> supplies(Paradigm paradigm, boolean mixes) {
        var materialFolders = new MaterialFolders(
                stimuliDir, cache, name -> Objects.requireNonNull(finished.get(name), name), references);
        List<StimulusMaterial> supplies = new ArrayList<>();
        paradigm.stimuli().forEach((name, stimulus) -> {
            if (stimulus.ingredients().isEmpty() != mixes) {
                var stimulusMaterial = new StimulusMaterial(name, stimulus, stimulus.material(name, materialFolders));
                generationLimit.count(stimulusMaterial);
                supplies.add(stimulusMaterial);
            }
        });
        return supplies;
    }

    private List<List<PreparedSource>> pass(
            String title, List<StimulusMaterial> supplies, double @Nullable [] target, MissingSound missingSound) {
        if (supplies.isEmpty()) {
            return List.of();
        }
        try (Progress.Task task = progress.begin(
                title, supplies.stream().mapToLong(StimulusMaterial::workUnits).sum())) {
            List<List<PreparedSource>> outcomes =
                    Parallel.map(supplies, stimulusMaterial -> stimulusMaterial.process(target, rateHz, cache, task));
            for (int i = 0; i < supplies.size(); i++) {
                missingSound.checkTrials(supplies.get(i), outcomes.get(i));
            }
            return outcomes;
        }
    }

    /** One stimulus's band powers: the mean, weighted by length, over the sources that give it trials. */
    private static double[] meanSpectrum(List<PreparedSource> outcomes) {
        List<PreparedSource.Spectrum> spectra = outcomes.stream()
                .filter(preparedSource -> preparedSource.trials() > 0)
                .flatMap(preparedSource -> preparedSource.spectra().stream())
                .toList();
        double seconds =
                spectra.stream().mapToDouble(PreparedSource.Spectrum::seconds).sum();
        double[] mean = new double[spectra.get(0).powers().size()];
        for (PreparedSource.Spectrum spectrum : spectra) {
            for (int band = 0; band < mean.length; band++) {
                mean[band] += spectrum.powers().get(band) * spectrum.seconds() / seconds;
            }
        }
        return mean;
    }

    private void collect(Paradigm paradigm, StimulusMaterial stimulusMaterial, List<PreparedSource> outcomes) {
        notes.addAll(stimulusMaterial.material().notes());
        List<Clip> own = new ArrayList<>();
        Map<String, List<FileNote>> noted = new LinkedHashMap<>();
        for (int i = 0; i < outcomes.size(); i++) {
            String label = stimulusMaterial.material().sources().get(i).label();
            outcomes.get(i)
                    .notes()
                    .forEach(note -> noted.computeIfAbsent(
                                    note.replaceFirst("(?s)\\d.*", ""), first -> new ArrayList<>())
                            .add(new FileNote(label, note)));
            outcomes.get(i).sounds().forEach(sound -> own.add(clip(paradigm, stimulusMaterial, own.size() + 1, sound)));
        }
        noted.values().forEach(alike -> notes.addAll(FileNote.together(stimulusMaterial.name(), alike)));
        clips.put(stimulusMaterial.name(), List.copyOf(own));
        finished.put(
                stimulusMaterial.name(),
                outcomes.stream()
                        .flatMap(preparedSource -> preparedSource.sounds().stream())
                        .<Source>map(sound -> new StoredTrial(
                                stimulusMaterial.name(),
                                sound,
                                (double) sound.frames() / rateHz,
                                new SoundCache(cache)))
                        .toList());
    }

    private Clip clip(Paradigm paradigm, StimulusMaterial stimulusMaterial, int number, PreparedSource.Stored sound) {
        String stem = Text.format("%s-%03d-", SafeFiles.namePart(stimulusMaterial.name()), number);
        String file = register(stem, sound.sound());
        double levelDb = stimulusMaterial.stimulus().levelDb();
        List<ClipPart> tracks = new ArrayList<>();
        Map<String, List<Double>> targets = new LinkedHashMap<>();
        for (PreparedSource.StoredPart part : sound.parts()) {
            tracks.add(new ClipPart(
                    part.facet().withStimulus(stimulusMaterial.name()),
                    part.audio() == null ? file : register(stem, part.audio()),
                    part.pulses() == null ? null : register(stem, part.pulses()),
                    part.periodic(),
                    levelDb,
                    part.onsets() == null ? null : register(stem, part.onsets()),
                    stimulusMaterial
                            .stimulus()
                            .placingOf(part.facet().stream(), paradigm.stimuli())
                            .orElse(null),
                    part.zeroDb(),
                    part.sweep() == null || part.sweeps() == null
                            ? null
                            : new ClipPart.Sweeps(
                                    register(SafeFiles.namePart(stimulusMaterial.name()) + "-sweep-", part.sweep()),
                                    part.sweeps())));
            if (!part.targetSeconds().isEmpty()) {
                targets.put(
                        Objects.requireNonNullElse(part.facet().stream(), stimulusMaterial.name()),
                        part.targetSeconds());
            }
        }
        return new Clip(
                file,
                sound.sound().sha256(),
                sound.frames(),
                sound.loudness(),
                levelDb,
                stimulusMaterial.stimulus().levelKind(),
                tracks,
                targets,
                stimulusMaterial.stimulus().maskers(),
                stimulusMaterial.stimulus().frequenciesHz(paradigm.stimuli()));
    }

    private String register(String stem, PreparedSource.CacheEntry entry) {
        String file = stem + entry.sha256().substring(0, HASH_CHARACTERS_IN_NAME) + entry.ending();
        paths.put(file, new SoundCache(cache).locate(entry));
        return file;
    }
}
