package wavefive.report.preview;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Base64;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import wavefive.chart.SoundCharts;
import wavefive.chart.SoundCharts.Spectrum;
import wavefive.chart.Theme;
import wavefive.chart.TimelineChart;
import wavefive.dsp.Signals;
import wavefive.io.Parallel;
import wavefive.io.Progress;
import wavefive.io.SafeFiles;
import wavefive.io.Text;
import wavefive.paradigm.prepare.PreparedStimuli;
import wavefive.paradigm.schedule.Clip;
import wavefive.paradigm.schedule.Schedule;
import wavefive.report.html.Figures;
import wavefive.report.html.Figures.Figure;
import wavefive.report.html.Figures.Size;
import wavefive.report.html.Templates;
import wavefive.sound.Levels;
import wavefive.sound.Loudness;
import wavefive.sound.Sound;
import wavefive.sound.SoundFiles;
import wavefive.stimulus.SpectralMatch;

/** One page on which a designer sees and hears what a paradigm will play. */
public final class Preview {
    private static final int MAX_STIMULI = 48;
    private static final int AUDIO_BYTES = 9_000_000;
    private static final int TRIALS_PER_SPECTRUM = 4;
    private static final int SECONDS_PER_SPECTRUM = 20;
    private static final int COLOURS = 6;
    private static final Size OVERLAY = new Size(640, 300);
    private static final Size SMALL = new Size(450, 190);

    record Page(
            String title,
            String facts,
            List<String> notes,
            Figure timeline,
            @Nullable Matching matching,
            List<Level> levels,
            List<Card> stimuli) {}

    record Matching(Figure before, Figure after) {}

    record Level(String condition, int trials, String sound, String stated, String rms, String loudest, String peak) {}

    record Card(
            String name,
            String detail,
            String wavBase64,
            Figure envelope,
            @Nullable Figure spectrum) {}

    /** @param after empty if the sound is silent */
    private record Measured(String name, List<double[]> after) {}

    private final PreparedStimuli stimuli;
    private final Schedule schedule;
    private final Figures figures = new Figures(false);

    private Preview(PreparedStimuli stimuli, Schedule schedule) {
        this.stimuli = stimuli;
        this.schedule = schedule;
    }

    /** Replaces the file. */
    public static void write(Path file, String title, PreparedStimuli stimuli, Schedule schedule, Progress progress) {
        Page page = progress.follow("Preview", part -> new Preview(stimuli, schedule).page(title, part));
        SafeFiles.writeText(file, Templates.fill("preview.html", page));
    }

    private Page page(String title, Progress.Part progress) {
        List<String> names = stimuli.clips().keySet().stream()
                .filter(name -> !stimuli.clipsOf(name).isEmpty())
                .toList();
        List<String> notes = new ArrayList<>(stimuli.notes());
        if (names.size() > MAX_STIMULI) {
            notes.add("This page has plots and excerpts of the first " + MAX_STIMULI + " of " + names.size()
                    + " stimuli.");
        }
        // Each stimulus is measured and then drawn.
        var jobsDone = new AtomicInteger();
        Runnable advance =
                () -> progress.reach(jobsDone.incrementAndGet() / (2.0 * Math.min(MAX_STIMULI, names.size())));
        List<Measured> shown = Parallel.map(names.stream().limit(MAX_STIMULI).toList(), name -> {
            Measured measured = measure(name);
            advance.run();
            return measured;
        });
        Timeline timeline = Timeline.of(schedule);
        String facts = String.join(
                " · ",
                Text.count(schedule.trials().size(), "trial"),
                Text.duration(schedule.seconds()),
                Text.count(schedule.questionCount(), "question"),
                "seed " + schedule.seed());
        return new Page(
                title,
                facts,
                notes,
                figures.of(
                        TimelineChart.of(timeline.lanes(), timeline.seconds()),
                        new Size(1290, 64 + 24 * timeline.lanes().size()),
                        title,
                        facts),
                matching(shown),
                levels(),
                shown.stream()
                        .map(stimulus -> {
                            Card card = card(stimulus, AUDIO_BYTES / shown.size());
                            advance.run();
                            return card;
                        })
                        .toList());
    }

    /** From the finished sounds, so that it shows what matching achieved and not what it aimed at. */
    private Measured measure(String name) {
        List<Clip> clips = stimuli.clipsOf(name);
        int count = Math.min(TRIALS_PER_SPECTRUM, clips.size());
        return new Measured(
                name,
                IntStream.range(0, count)
                        .mapToObj(i -> Excerpt.middle(
                                        read(clips.get(i * clips.size() / count)),
                                        SECONDS_PER_SPECTRUM * stimuli.rateHz())
                                .monoSamples())
                        .filter(samples -> Signals.peak(samples) > 0)
                        .map(samples -> SpectralMatch.bandPowers(samples, stimuli.rateHz()))
                        .toList());
    }

    private @Nullable Matching matching(List<Measured> shown) {
        List<Spectrum> before = new ArrayList<>();
        List<Spectrum> after = new ArrayList<>();
        for (Measured stimulus : shown) {
            double[] unmatched = stimuli.unmatchedSpectra().get(stimulus.name);
            if (unmatched != null && !stimulus.after.isEmpty()) {
                int index = before.size();
                before.add(new Spectrum(stimulus.name, unmatched, Theme.colour(index), index >= COLOURS));
                after.add(new Spectrum(
                        stimulus.name, SpectralMatch.mean(stimulus.after), Theme.colour(index), index >= COLOURS));
            }
        }
        return before.isEmpty()
                ? null
                : new Matching(
                        figures.of(
                                SoundCharts.spectra(before, stimuli.rateHz(), true),
                                OVERLAY,
                                "Before matching",
                                "third-octave bands"),
                        figures.of(
                                SoundCharts.spectra(after, stimuli.rateHz(), true),
                                OVERLAY,
                                "After matching",
                                "third-octave bands"));
    }

    private Card card(Measured stimulus, int audioBytes) {
        List<Clip> clips = stimuli.clipsOf(stimulus.name);
        Clip first = clips.get(0);
        Sound sound = read(first);
        Figure spectrum = stimulus.after.isEmpty()
                ? null
                : figures.of(
                        SoundCharts.spectra(
                                List.of(new Spectrum(
                                        stimulus.name, SpectralMatch.mean(stimulus.after), Theme.colour(0), false)),
                                stimuli.rateHz(),
                                false),
                        SMALL,
                        stimulus.name,
                        "third-octave bands");
        return new Card(
                stimulus.name,
                Text.count(clips.size(), "sound") + " · the first lasts " + Text.duration(sound.seconds()) + " · "
                        + first.levelInWords(),
                Base64.getEncoder().encodeToString(Excerpt.wav(sound, audioBytes)),
                figures.of(
                        SoundCharts.envelope(sound, first.levelDb()),
                        SMALL,
                        stimulus.name,
                        "envelope of the first sound"),
                spectrum);
    }

    private List<Level> levels() {
        Map<String, List<Clip>> played = schedule.trials().stream()
                .collect(Collectors.groupingBy(
                        trial -> trial.condition(),
                        LinkedHashMap::new,
                        Collectors.mapping(schedule::clipOf, Collectors.toList())));
        List<Level> levels = new ArrayList<>();
        played.forEach((condition, clips) -> levels.add(new Level(
                condition,
                clips.size(),
                Text.duration((double) clips.stream().mapToLong(Clip::frames).sum() / schedule.rateHz()),
                clips.stream().map(Clip::levelInWords).distinct().collect(Collectors.joining(", ")),
                highest(clips, Loudness::rms),
                highest(clips, Loudness::windowRms),
                highest(clips, Loudness::peak))));
        return levels;
    }

    /** Over all trials and both ears. */
    private static String highest(List<Clip> clips, ToDoubleFunction<Loudness> measure) {
        double decibels = clips.stream()
                .flatMapToDouble(clip -> clip.loudness().stream()
                        .mapToDouble(ear ->
                                clip.levelDb() + Signals.decibels(measure.applyAsDouble(ear) / Levels.REFERENCE_RMS)))
                .max()
                .orElseThrow();
        return Double.isFinite(decibels) ? Text.format("%.1f dB SPL", decibels) : "silent";
    }

    private Sound read(Clip clip) {
        return SoundFiles.read(stimuli.locate(clip.file()));
    }
}
