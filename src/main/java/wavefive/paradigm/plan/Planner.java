package wavefive.paradigm.plan;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import wavefive.io.Hashes;
import wavefive.io.InputException;
import wavefive.paradigm.Paradigm;
import wavefive.paradigm.prepare.PreparedStimuli;
import wavefive.paradigm.schedule.Clip;
import wavefive.paradigm.schedule.Schedule;
import wavefive.paradigm.schedule.Step;
import wavefive.paradigm.sequence.Element;
import wavefive.paradigm.sequence.Play;
import wavefive.paradigm.sequence.Question;
import wavefive.paradigm.sequence.Show;

/** Turns a paradigm's sequence into a schedule. The same paradigm, sounds and seed always give the same one. */
public final class Planner {
    public static final int MAX_TRIALS = 100_000;

    private final Paradigm paradigm;
    private final PreparedStimuli prepared;
    private final List<Step> steps = new ArrayList<>();
    private final Map<String, Clip> clips = new HashMap<>();
    private final List<Presentation> sinceQuestion = new ArrayList<>();
    private int trials;

    private Planner(Paradigm paradigm, PreparedStimuli prepared) {
        this.paradigm = paradigm;
        this.prepared = prepared;
    }

    public static Schedule plan(Paradigm paradigm, PreparedStimuli prepared, long seed) {
        return new Planner(paradigm, prepared).run(seed);
    }

    private Schedule run(long seed) {
        List<Play> plays = paradigm.sequence().stream()
                .filter(Play.class::isInstance)
                .map(Play.class::cast)
                .toList();
        long total = plays.stream()
                .mapToLong(play -> (long) round(play).size() * play.repeats())
                .sum();
        if (total > MAX_TRIALS) {
            throw new InputException("\"" + paradigm.name() + "\" has " + total + " trials, and a session may have "
                    + MAX_TRIALS + ". Lower \"repeats\" or \"count\".");
        }

        List<List<List<Presentation>>> blocksByPlay = new ArrayList<>();
        List<Presentation> alternating = new ArrayList<>();
        for (Play play : plays) {
            // A stream of its own, so that editing one entry leaves the order of the others as it was.
            var blocks = arrange(play, new Random(Hashes.seed(seed, "play", blocksByPlay.size())));
            blocksByPlay.add(blocks);
            if (play.polarity() == Play.Polarity.ALTERNATE) {
                blocks.forEach(alternating::addAll);
            }
        }

        var alternation = new Alternation(paradigm.stimuli().keySet(), alternating);
        var arranged = blocksByPlay.iterator();
        for (Element element : paradigm.sequence()) {
            if (element instanceof Show show) {
                steps.add(new Step.Show(show.show()));
            } else if (element instanceof Question question) {
                ask(question, sinceQuestion);
            } else {
                arranged.next().forEach(block -> addBlock((Play) element, block, alternation));
            }
        }
        return new Schedule(seed, prepared.rateHz(), clips, steps);
    }

    /** Every trial of the entry once, in fixed order. */
    private List<Presentation> round(Play play) {
        return paradigm.select(play.play()).stream()
                .flatMap(stimulus -> IntStream.range(
                                0, prepared.clipsOf(stimulus).size())
                        .mapToObj(index -> new Presentation(stimulus, index)))
                .toList();
    }

    private List<List<Presentation>> arrange(Play play, Random random) {
        boolean shuffled = play.order() == Play.Order.SHUFFLED;
        List<Presentation> round = round(play);
        List<Presentation> order = new ArrayList<>();
        for (int i = 0; i < play.repeats(); i++) {
            order.addAll(shuffled ? Shuffle.of(round, random) : round);
        }
        List<List<Presentation>> blocks = Blocks.split(order, play.blockSize(), random);
        Question question = play.afterBlock();
        if (shuffled && question != null && question.countsTrials()) {
            new Majority(paradigm, question.choices()).breakTies(blocks, random);
        }
        return blocks;
    }

    private void addBlock(Play play, List<Presentation> block, Alternation alternation) {
        for (Presentation trial : block) {
            int polarity =
                    switch (play.polarity()) {
                        case ALTERNATE -> alternation.next(trial);
                        case ORIGINAL -> 1;
                        case INVERTED -> -1;
                    };
            String id = trial.clipId();
            clips.put(id, prepared.clipsOf(trial.stimulus()).get(trial.index()));
            steps.add(new Step.Trial(++trials, id, trial.stimulus(), polarity, play.gapSeconds()));
        }
        sinceQuestion.addAll(block);
        if (play.afterBlock() != null) {
            ask(play.afterBlock(), block);
        }
    }

    private void ask(Question question, List<Presentation> about) {
        String correct = question.countsTrials()
                ? new Majority(paradigm, question.choices()).of(about).orElse(null)
                : question.correct();
        steps.add(new Step.Ask(question.ask(), question.choices(), correct));
        sinceQuestion.clear();
    }
}
