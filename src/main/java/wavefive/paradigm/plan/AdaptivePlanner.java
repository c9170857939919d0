package wavefive.paradigm.plan;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import wavefive.analysis.threshold.ThresholdSearch;
import wavefive.io.Text;
import wavefive.paradigm.Paradigm;
import wavefive.paradigm.prepare.PreparedStimuli;
import wavefive.paradigm.schedule.Adaptation;
import wavefive.paradigm.schedule.Clip;
import wavefive.paradigm.schedule.ClipPart;
import wavefive.paradigm.schedule.Step;
import wavefive.paradigm.sequence.Play;
import wavefive.paradigm.sequence.Question;
import wavefive.paradigm.sequence.Tracks;
import wavefive.paradigm.stimuli.Mix;
import wavefive.paradigm.stimuli.Sweeps;
import wavefive.sound.Ear;
import wavefive.sound.Loudness;

/** Lays out the trials of tracks and searches, as many as they may need, and notes which they are. */
final class AdaptivePlanner {
    private static final double USUAL_START_DB = 50;

    /** What it needs of the planner. */
    interface Steps {
        /** Gives its number. */
        int addTrial(Play play, UnplacedTrial trial, @Nullable String caption);

        /** Gives its place among the steps. It is about the latest trial. */
        int addQuestion(Question question, UnplacedTrial about);
    }

    private final Paradigm paradigm;
    private final PreparedStimuli prepared;
    private final List<Adaptation.Staircase> staircases = new ArrayList<>();
    private final List<Adaptation.Search> searches = new ArrayList<>();
    private final List<Adaptation.Relative> relatives = new ArrayList<>();

    AdaptivePlanner(Paradigm paradigm, PreparedStimuli prepared) {
        this.paradigm = paradigm;
        this.prepared = prepared;
    }

    Adaptation adaptation() {
        return new Adaptation(List.copyOf(staircases), List.copyOf(searches), List.copyOf(relatives));
    }

    void add(Tracks tracks, Steps steps, Random random) {
        List<Adaptation.Staircase> own =
                tracks.track().stream().map(label -> staircase(tracks, label)).toList();
        List<Integer> turns = new ArrayList<>();
        for (int round = 0; round < tracks.maxQuestions(); round++) {
            List<Integer> each =
                    new ArrayList<>(IntStream.range(0, own.size()).boxed().toList());
            Collections.shuffle(each, random);
            turns.addAll(each);
        }
        if (!tracks.interleaved()) {
            Collections.sort(turns);
        }
        List<Deque<UnplacedTrial>> decks = own.stream()
                .<Deque<UnplacedTrial>>map(any -> new ArrayDeque<>())
                .toList();
        for (int turn : turns) {
            List<Adaptation.Round> rounds = own.get(turn).rounds();
            // The first trial is never silent: the listener has yet to learn what to listen for.
            boolean silent = !rounds.isEmpty() && random.nextDouble() < tracks.catchShare();
            int signal = random.nextInt(tracks.intervals());
            List<Integer> trials = new ArrayList<>();
            UnplacedTrial last;
            do {
                last = draw(decks.get(turn), tracks.track().get(turn), random);
                trials.add(steps.addTrial(
                        tracks.asPlay(), last, tracks.intervals() == 1 ? null : Integer.toString(trials.size() + 1)));
            } while (trials.size() < tracks.intervals());
            rounds.add(new Adaptation.Round(
                    trials,
                    silent ? null : trials.get(signal),
                    steps.addQuestion(question(tracks, signal, silent), last)));
        }
        staircases.addAll(own);
    }

    /** Every sound is used once before any comes again. */
    private UnplacedTrial draw(Deque<UnplacedTrial> deck, String label, Random random) {
        if (deck.isEmpty()) {
            List<UnplacedTrial> all = new ArrayList<>();
            for (String stimulus : paradigm.select(List.of(label))) {
                IntStream.range(0, prepared.clipsOf(stimulus).size())
                        .forEach(index -> all.add(new UnplacedTrial(stimulus, index, null, null, null)));
            }
            Collections.shuffle(all, random);
            deck.addAll(all);
        }
        return deck.remove();
    }

    private static Question question(Tracks tracks, int signal, boolean silent) {
        Question own = tracks.question();
        if (own != null) {
            return new Question(
                    own.ask(),
                    own.choices(),
                    own.correct(),
                    own.correctFor(),
                    own.feedback() == null ? tracks.feedback() : own.feedback());
        }
        List<String> choices = tracks.intervals() == 1
                ? tracks.yesAndNo()
                : IntStream.rangeClosed(1, tracks.intervals())
                        .mapToObj(Integer::toString)
                        .toList();
        String usual = tracks.intervals() == 1 ? "Did you hear a sound?" : "Which interval held the sound?";
        return new Question(
                Objects.requireNonNullElse(tracks.ask(), usual),
                choices,
                choices.get(silent ? 1 : signal),
                Map.of(),
                tracks.feedback());
    }

    /** With no rounds yet. A label that is tracked again gets a number. */
    private Adaptation.Staircase staircase(Tracks tracks, String label) {
        List<Clip> clips = paradigm.select(List.of(label)).stream()
                .flatMap(stimulus -> prepared.clipsOf(stimulus).stream())
                .toList();
        Play play = tracks.asPlay();
        if (clips.stream().map(Clip::levelInWords).distinct().count() != 1) {
            throw Rounds.fault(
                    play,
                    "tracks \"" + label
                            + "\", whose sounds differ in level or ear. Give each a track of its own, or one level.");
        }
        Clip clip = clips.get(0);
        Question question = tracks.question();
        if (question != null
                && question.correct() == null
                && !paradigm.select(List.of(label)).stream()
                        .allMatch(stimulus -> question.correctFor().keySet().stream()
                                .anyMatch(key -> paradigm.answersTo(stimulus, key)))) {
            throw Rounds.fault(
                    play, "has a question without a right answer for every stimulus. Complete its \"correctFor\".");
        }
        double highestDb = clip.levelDb();
        String stream = tracks.stream();
        if (stream != null) {
            ClipPart clipPart = clip.tracks().stream()
                    .filter(one -> stream.equals(one.facet().stream())
                            && !one.soundFile().equals(clip.file()))
                    .findFirst()
                    .orElse(null);
            if (clipPart == null || clip.tracks().size() > 1 || clip.maskers().size() != 1 || !hasPlainStreams(label)) {
                throw Rounds.fault(
                        play,
                        "tracks the stream \"" + stream
                                + "\". That needs a mix of this one continuous sound and one stream with \"masker\": true, without \"interaural\" on the former.");
            }
            highestDb =
                    clipPart.heardDb() - clip.levelDb() - clip.maskers().get(0).gainDb();
        }
        if (tracks.startDb() > highestDb) {
            throw Rounds.fault(
                    play,
                    "starts above " + Text.number(highestDb) + " dB, the stated level of \"" + label
                            + "\", which is the highest. Lower \"startDb\", or raise that level.");
        }
        long earlier = staircases.stream()
                .filter(one -> one.name().matches(Pattern.quote(label) + "( \\(\\d+\\))?"))
                .count();
        List<Loudness> ears = clip.loudness();
        ClipPart first = clip.tracks().get(0);
        Ear ear = first.heardFacet().ear() != null
                ? first.heardFacet().ear()
                : ears.get(0).peak() == 0
                        ? Ear.RIGHT
                        : ears.get(ears.size() - 1).peak() == 0 ? Ear.LEFT : null;
        return new Adaptation.Staircase(
                earlier == 0 ? label : label + " (" + (earlier + 1) + ")",
                tracks.rule(),
                tracks.startDb(),
                tracks.lowestDb(),
                highestDb,
                stream == null ? clip.levelKind().unit() : "dB SNR",
                stream == null ? Clip.WHOLE : stream,
                ear,
                clip.frequenciesHz().size() == 1 ? clip.frequenciesHz().get(0) : null,
                new ArrayList<>());
    }

    /** The stored waveform of a stream with a difference between the ears is not the one in the sum. */
    private boolean hasPlainStreams(String label) {
        return paradigm.select(List.of(label)).stream()
                .allMatch(name -> paradigm.stimuli().get(name) instanceof Mix mix
                        && mix.mix().values().stream()
                                .allMatch(stream -> stream.masker() || stream.interaural() == null));
    }

    /** @param trials those that the entry has just added */
    void note(Play play, List<Step.Trial> trials) {
        for (String stimulus : paradigm.select(play.play())) {
            List<Integer> own = trials.stream()
                    .filter(trial -> trial.condition().equals(stimulus)
                            || trial.condition().startsWith(stimulus + " attend "))
                    .map(Step.Trial::number)
                    .toList();
            Clip clip = prepared.clipsOf(stimulus).get(0);
            if (play.search() != null) {
                searches.add(search(play, play.search(), stimulus, clip, own));
            } else if (play.sensationLevel() != null) {
                Play.SensationLevel above = play.sensationLevel();
                if (adaptation()
                        .staircase(above.track())
                        .filter(found -> found.unit().equals(clip.levelKind().unit()))
                        .isEmpty()) {
                    throw Rounds.fault(
                            play,
                            "needs an earlier track of \"" + above.track() + "\" in "
                                    + clip.levelKind().unit()
                                    + " for its \"sensationLevel\". Add one, or state the levels in one unit.");
                }
                relatives.add(new Adaptation.Relative(above.track(), above.db(), own));
            }
        }
    }

    private Adaptation.Search search(Play play, Play.Search search, String stimulus, Clip clip, List<Integer> trials) {
        if (!(paradigm.stimuli().get(stimulus) instanceof Sweeps sweeps)
                || !clip.levelKind().isOfPeaks()
                || sweeps.sweeps().members().values().stream()
                        .anyMatch(member -> member.interaural() != null || member.gainDb() != 0)) {
            throw Rounds.fault(
                    play,
                    "has \"search\", which needs \"sweeps\" of clicks, pips or chirps in dB nHL, peSPL or ppeSPL, without \"gainDb\" or \"interaural\".");
        }
        if (!paradigm.analysisSettings().measuresAbr()
                || paradigm.stopping() != null
                || searches.stream().anyMatch(other -> other.stimulus().equals(stimulus))) {
            throw Rounds.fault(
                    play,
                    "has \"search\", which needs the measure abr, no \"stopping\", and each stimulus in one search only.");
        }
        double startDb = Objects.requireNonNullElse(
                search.startDb(), Math.min(clip.levelDb(), Math.max(search.lowestDb(), USUAL_START_DB)));
        var levels = new ThresholdSearch(search.lowestDb(), clip.levelDb(), search.stepDb(), search.withinDb());
        if (startDb > clip.levelDb()
                || startDb < search.lowestDb()
                || levels.levelsDb().count() < 2) {
            throw Rounds.fault(
                    play,
                    "needs \"lowestDb\" a step or more below the stated level of \"" + stimulus
                            + "\", and \"startDb\" between the two.");
        }
        return new Adaptation.Search(
                stimulus,
                levels,
                levels.levelsDb()
                        .boxed()
                        .min(Comparator.comparingDouble(level -> Math.abs(level - startDb)))
                        .orElseThrow(),
                (int) Math.max(1, Math.round(search.lookSeconds() * prepared.rateHz() / clip.frames())),
                trials);
    }
}
