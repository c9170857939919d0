package wavefive.paradigm.plan;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import wavefive.paradigm.schedule.Clip;
import wavefive.paradigm.schedule.ClipPart;
import wavefive.paradigm.schedule.Step;
import wavefive.paradigm.sequence.Play;
import wavefive.stimulus.Facet;

/** A prepared clip at another level, or with another stream attended. Its files stay the same. */
final class Variants {
    private Variants() {}

    static Clip clip(Clip prepared, UnplacedTrial trial) {
        double levelDb = Objects.requireNonNullElse(trial.levelDb(), prepared.levelDb());
        List<ClipPart> tracks = new ArrayList<>();
        for (ClipPart clipPart : prepared.tracks()) {
            Facet facet = clipPart.facet().withSeriesDb(trial.levelDb());
            if (trial.attend() != null) {
                facet = facet.withAttended(trial.attend().equals(facet.stream()));
            }
            tracks.add(clipPart.as(facet, clipPart.levelDb() - prepared.levelDb() + levelDb));
        }
        return prepared.at(levelDb, tracks);
    }

    /** With no stream attended, every target counts. */
    static Step.Detection detection(Clip clip, UnplacedTrial trial, Play.Detect detect) {
        List<Double> targets = new ArrayList<>();
        List<Double> distractors = new ArrayList<>();
        clip.targets()
                .forEach((stream, seconds) -> (trial.attend() == null
                                        || trial.attend().equals(stream)
                                ? targets
                                : distractors)
                        .addAll(seconds));
        return new Step.Detection(detect.windowSeconds(), targets, distractors);
    }
}
