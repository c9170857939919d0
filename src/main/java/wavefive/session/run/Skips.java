package wavefive.session.run;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import wavefive.paradigm.schedule.Step;

/**
 * What follows for the other steps when trials are skipped.
 *
 * @param steps the trials, the questions about none but them, and the texts and breaks that lead to none but them
 * @param unscored the questions that have lost some of their trials, so that the planned answer may be wrong
 */
record Skips(Set<Integer> steps, Set<Integer> unscored) {
    static Skips of(List<Step> all, Set<Integer> skippedTrials) {
        var skips = new Skips(new HashSet<>(), new HashSet<>());
        List<Integer> run = new ArrayList<>();
        List<Integer> block = new ArrayList<>();
        List<Integer> section = new ArrayList<>();
        int heading = -1;
        for (int i = 0; i < all.size(); i++) {
            if (all.get(i) instanceof Step.Trial trial) {
                if (skippedTrials.contains(trial.number())) {
                    skips.steps.add(i);
                }
                run.add(i);
                block.add(i);
                section.add(i);
            } else if (all.get(i) instanceof Step.Ask) {
                // A question that follows one about a trial is about the whole block.
                List<Integer> about = run.isEmpty() ? block : run;
                if (about.stream().anyMatch(skips.steps::contains)) {
                    (skips.steps.containsAll(about) ? skips.steps : skips.unscored).add(i);
                }
                about.clear();
            } else {
                skips.dropIfEmpty(heading, section);
                heading = i;
                List.of(run, block, section).forEach(List::clear);
            }
        }
        skips.dropIfEmpty(heading, section);
        return skips;
    }

    private void dropIfEmpty(int heading, List<Integer> trials) {
        if (heading >= 0 && !trials.isEmpty() && steps.containsAll(trials)) {
            steps.add(heading);
        }
    }
}
