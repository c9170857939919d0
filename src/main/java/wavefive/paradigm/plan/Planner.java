package wavefive.paradigm.plan;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import wavefive.io.Hashes;
import wavefive.io.Text;
import wavefive.paradigm.Paradigm;
import wavefive.paradigm.TrialList;
import wavefive.paradigm.prepare.PreparedStimuli;
import wavefive.paradigm.schedule.Clip;
import wavefive.paradigm.schedule.Schedule;
import wavefive.paradigm.schedule.Step;
import wavefive.paradigm.sequence.Block;
import wavefive.paradigm.sequence.Break;
import wavefive.paradigm.sequence.Element;
import wavefive.paradigm.sequence.Play;
import wavefive.paradigm.sequence.Question;
import wavefive.paradigm.sequence.Show;
import wavefive.paradigm.sequence.Tracks;
import wavefive.stimulus.Facet;

/** Turns a paradigm's sequence into a schedule. The same paradigm, sounds and draw always give the same one. */
public final class Planner {
    /** How long before its end a sound's last trigger comes. */
    private static final double LAST_TRIGGER_SECONDS = 0.02;
    /** More than the analysis allows an amplifier to err. */
    private static final double TOLERANCE_SECONDS = 0.01;

    private static final double USUAL_GAP_SECONDS = 0.5;

    private final Paradigm paradigm;
    private final PreparedStimuli prepared;
    private final Randomisation randomisation;
    private final Rounds rounds;
    private final AdaptivePlanner adaptive;
    private final List<Step> steps = new ArrayList<>();
    private final Map<String, Clip> clips = new HashMap<>();
    private final Set<Facet> analysed = new LinkedHashSet<>();
    /** By their places among the steps. Their signs are settled last, once all of them are known. */
    private final Map<Integer, UnplacedTrial> alternating = new LinkedHashMap<>();

    private final List<UnplacedTrial> sinceQuestion = new ArrayList<>();
    private final Map<String, Integer> streamsDrawn = new HashMap<>();
    private @Nullable UnplacedTrial latest;
    private int trials;

    private Planner(Paradigm paradigm, PreparedStimuli prepared, Randomisation randomisation, Path folder) {
        this.paradigm = paradigm;
        this.prepared = prepared;
        this.randomisation = randomisation;
        this.rounds = new Rounds(paradigm, prepared, folder);
        this.adaptive = new AdaptivePlanner(paradigm, prepared);
    }

    /** For the first subject, with any trial lists in the working folder. */
    public static Schedule plan(Paradigm paradigm, PreparedStimuli prepared, long seed) {
        return plan(paradigm, prepared, new Randomisation(seed, Randomisation.FIRST_SUBJECT), Path.of(""));
    }

    /** @param folder the paradigm's, where its trial lists are */
    public static Schedule plan(Paradigm paradigm, PreparedStimuli prepared, Randomisation randomisation, Path folder) {
        return new Planner(paradigm, prepared, randomisation, folder).run();
    }

    private Schedule run() {
        Element.plays(paradigm.sequence()).forEach(this::requireLeadClearOfSounds);
        paradigm.sequence().forEach(element -> add(element, false));
        var polarityBalancer = new PolarityBalancer(paradigm.stimuli().keySet(), List.copyOf(alternating.values()));
        alternating.forEach((place, trial) ->
                steps.set(place, ((Step.Trial) steps.get(place)).withPolarity(polarityBalancer.next(trial))));
        awaitLastTargets();
        return new Schedule(
                randomisation.seed(),
                prepared.rateHz(),
                clips,
                steps,
                Pools.of(paradigm, analysed),
                prepared.picture(),
                adaptive.adaptation());
    }

    /** Sweeps run on into the next trial, in which a press still counts. Where none follows, the listener is given the time. */
    private void awaitLastTargets() {
        for (int i = 0; i < steps.size(); i++) {
            boolean runsOn =
                    i + 1 < steps.size() && steps.get(i + 1) instanceof Step.Trial next && next.prompt() == null;
            if (!runsOn && steps.get(i) instanceof Step.Trial trial && trial.detection() != null) {
                double seconds =
                        (double) Objects.requireNonNull(clips.get(trial.clip())).frames() / prepared.rateHz();
                steps.set(
                        i,
                        trial.withGap(
                                Math.max(trial.gapSeconds(), trial.detection().lastChanceSeconds() - seconds)));
            }
        }
    }

    /** A stream of its own for each entry, so that editing one leaves the order of the others as it was. */
    private Random random(String purpose) {
        return new Random(Hashes.seed(randomisation.seed(), purpose, streamsDrawn.merge(purpose, 1, Integer::sum) - 1));
    }

    private void add(@Nullable Element element, boolean practice) {
        if (element instanceof Show show) {
            steps.add(new Step.Show(show.show()));
        } else if (element instanceof Break rest) {
            steps.add(
                    rest.seconds() == null
                            ? new Step.Show(rest.text())
                            : new Step.Rest(rest.text(), rest.seconds(), rest.code()));
        } else if (element instanceof Question question) {
            ask(question, sinceQuestion, practice);
        } else if (element instanceof Play play) {
            int first = steps.size();
            addPlay(play, practice || play.practice());
            adaptive.note(
                    play,
                    steps.subList(first, steps.size()).stream()
                            .filter(Step.Trial.class::isInstance)
                            .map(Step.Trial.class::cast)
                            .toList());
        } else if (element instanceof Tracks tracks) {
            addTracks(tracks);
        } else if (element instanceof Block block) {
            List<List<Element>> order = Ordering.of(block, randomisation, random("block"));
            for (int i = 0; i < order.size(); i++) {
                add(i == 0 ? null : block.betweenRepeats(), practice);
                List<Element> round = order.get(i);
                for (int k = 0; k < round.size(); k++) {
                    add(k == 0 ? null : block.betweenEntries(), practice);
                    add(round.get(k), practice || block.practice());
                }
            }
        }
    }

    private void addTracks(Tracks tracks) {
        Random random = random("track");
        adaptive.add(
                tracks,
                new AdaptivePlanner.Steps() {
                    @Override
                    public int addTrial(Play play, UnplacedTrial trial, @Nullable String caption) {
                        Planner.this.addTrial(play, trial, true, null, null, random);
                        if (caption != null) {
                            steps.add(((Step.Trial) steps.remove(steps.size() - 1)).withCaption(caption));
                        }
                        return trials;
                    }

                    @Override
                    public int addQuestion(Question question, UnplacedTrial about) {
                        latest = about;
                        ask(question, List.of(about), true);
                        return steps.size() - 1;
                    }
                },
                random);
    }

    private void addPlay(Play play, boolean practice) {
        Random random = random("play");
        Random jitter = random("gap");
        List<UnplacedTrial> round = rounds.of(play);
        if (play.detect() != null
                && round.stream()
                        .allMatch(trial -> preparedClip(trial).targets().isEmpty())) {
            throw Rounds.fault(play, "has \"detect\", but its sounds have no targets. Give them some, or remove it.");
        }
        List<List<UnplacedTrial>> blocks =
                Blocks.split(Ordering.of(play, round, randomisation, random), play.blockSize(), random);
        Question question = play.afterBlock();
        // Trading trials between blocks would undo any other order.
        if (play.order() == Play.Order.SHUFFLED
                && play.noRepeats() == null
                && question != null
                && question.countsTrials()) {
            new Majority(paradigm, question.choices()).breakTies(blocks, random);
        }
        for (int i = 0; i < blocks.size(); i++) {
            add(i == 0 ? null : play.betweenBlocks(), practice);
            blocks.get(i).forEach(trial -> present(play, trial, practice, jitter));
            if (question != null) {
                ask(question, blocks.get(i), practice);
            }
        }
    }

    /** A trial with all that comes before and after it. */
    private void present(Play play, UnplacedTrial trial, boolean practice, Random jitter) {
        String prompt = play.prompt();
        if (prompt != null && prompt.contains(Play.ATTENDED_IN_PROMPT)) {
            if (trial.attend() == null) {
                throw Rounds.fault(
                        play, "has {attend} in its prompt, but a row of its list attends nothing. Fill that in.");
            }
            prompt = prompt.replace(Play.ATTENDED_IN_PROMPT, trial.attend());
        }
        String first = valueFor(trial, play.precededBy()).orElse(null);
        if (first != null) {
            if (trial.index() >= prepared.clipsOf(first).size()) {
                throw Rounds.fault(
                        play,
                        "is preceded by \"" + first + "\", which has too few sounds: it needs one for each of \""
                                + trial.stimulus() + "\".");
            }
            addTrial(play, new UnplacedTrial(first, trial.index(), null, null, null), practice, prompt, null, jitter);
        }
        addTrial(play, trial, practice, first == null ? prompt : null, play.detect(), jitter);
        sinceQuestion.add(trial);
        latest = trial;
        TrialList.Row row = trial.row();
        Question question = row != null && row.question() != null ? row.question() : play.afterTrial();
        if (question != null) {
            ask(question, List.of(trial), practice);
        }
    }

    private void addTrial(
            Play play,
            UnplacedTrial trial,
            boolean practice,
            @Nullable String prompt,
            Play.@Nullable Detect detect,
            Random jitter) {
        Clip clip = clips.computeIfAbsent(trial.clipId(), id -> Variants.clip(preparedClip(trial), trial));
        double seconds = (double) clip.frames() / prepared.rateHz();
        TrialList.Row row = trial.row();
        double leastAsked = row != null && row.gapSeconds() != null
                ? row.gapSeconds()
                : Objects.requireNonNullElse(play.gapSeconds(), clip.hasSweeps() ? 0 : USUAL_GAP_SECONDS);
        double gap = leastAsked + jitter.nextDouble() * play.gapJitterSeconds();
        Step.Detection detection = detect == null ? null : Variants.detection(clip, trial, detect);
        if (detection != null && !clip.hasSweeps()) {
            gap = Math.max(gap, detection.lastChanceSeconds() - seconds);
        }
        long leastGap = Schedule.triggerFrames(prepared.rateHz()) - clip.frames();
        if (Math.round(Math.max(leastAsked, detection == null ? 0 : gap) * prepared.rateHz()) < leastGap) {
            throw Rounds.fault(
                    play,
                    Text.format(
                            "has a sound of %s s and a gap of %s s, but a trial's triggers take 0.3 s. Raise \"gapSeconds\" to %s.",
                            Text.number(seconds),
                            Text.number(leastAsked),
                            Text.number(Math.ceil(1000.0 * leastGap / prepared.rateHz()) / 1000)));
        }
        double lead = Objects.requireNonNullElse(play.leadTriggerSeconds(), 0.0);
        Play.Polarity polarity = row != null && row.polarity() != null ? row.polarity() : play.polarity();
        // Practice must not tip the balance of the trials that count.
        if (!practice) {
            clip.tracks().forEach(clipPart -> analysed.add(clipPart.facet()));
            // Sweeps have polarities of their own.
            if (polarity == Play.Polarity.ALTERNATE && !clip.hasSweeps()) {
                alternating.put(steps.size(), trial);
            }
        }
        int sign = polarity == Play.Polarity.INVERTED ? -1 : 1;
        steps.add(new Step.Trial(
                ++trials,
                trial.clipId(),
                trial.condition(),
                sign,
                gap,
                lead,
                practice,
                trial.attend(),
                prompt,
                detection,
                null));
    }

    private Clip preparedClip(UnplacedTrial trial) {
        return prepared.clipsOf(trial.stimulus()).get(trial.index());
    }

    private void ask(Question question, List<UnplacedTrial> about, boolean practice) {
        String correct = Optional.ofNullable(latest)
                .flatMap(trial -> valueFor(trial, question.correctFor()))
                .or(() -> question.countsTrials()
                        ? new Majority(paradigm, question.choices()).of(about)
                        : Optional.ofNullable(question.correct()))
                .orElse(null);
        Question.Feedback told = question.feedback();
        Step.Feedback feedback = told == null ? null : new Step.Feedback(told.right(), told.wrong(), told.seconds());
        steps.add(new Step.Ask(question.ask(), question.choices(), correct, feedback, practice));
        sinceQuestion.clear();
    }

    /** The value of the first key that is the trial's attended stream, its stimulus or one of its tags. */
    private Optional<String> valueFor(UnplacedTrial trial, Map<String, String> byLabel) {
        return byLabel.entrySet().stream()
                .filter(entry ->
                        entry.getKey().equals(trial.attend()) || paradigm.answersTo(trial.stimulus(), entry.getKey()))
                .map(Map.Entry::getValue)
                .findFirst();
    }

    /** Where all pulses look alike, a lead and an onset must not pass for the two ends of a trial. */
    private void requireLeadClearOfSounds(Play play) {
        Double lead = play.leadTriggerSeconds();
        if (lead == null) {
            return;
        }
        prepared.clips().forEach((stimulus, sounds) -> {
            for (Clip clip : sounds) {
                double seconds = (double) clip.frames() / prepared.rateHz();
                double marked =
                        (double) Math.max(clip.frames(), Schedule.triggerFrames(prepared.rateHz())) / prepared.rateHz();
                if (Math.abs(marked - LAST_TRIGGER_SECONDS - lead) < TOLERANCE_SECONDS) {
                    throw Rounds.fault(
                            play,
                            "has a lead trigger that could be taken for the onset of \"" + stimulus + "\", which lasts "
                                    + Text.number(seconds) + " s. Change either by 0.05 s.");
                }
            }
        });
    }
}
