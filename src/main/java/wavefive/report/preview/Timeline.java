package wavefive.report.preview;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import wavefive.chart.TimelineChart.Lane;
import wavefive.chart.TimelineChart.Segment;
import wavefive.paradigm.schedule.Schedule;
import wavefive.paradigm.schedule.Step;

/** A schedule as lanes in time: its conditions in the order of playing, then all else. Answers take no time here. */
record Timeline(List<Lane> lanes, double seconds) {
    private static final int MAX_CONDITIONS = 40;

    static Timeline of(Schedule schedule) {
        Map<String, List<Segment>> conditions = new LinkedHashMap<>();
        Map<String, List<Segment>> others = new LinkedHashMap<>();
        double now = 0;
        for (Step step : schedule.steps()) {
            if (step instanceof Step.Trial trial) {
                double start = now + trial.leadSeconds();
                double end = start + (double) schedule.clipOf(trial).frames() / schedule.rateHz();
                if (trial.practice()) {
                    add(others, "Practice", start, end);
                } else if (conditions.size() < MAX_CONDITIONS || conditions.containsKey(trial.condition())) {
                    add(conditions, trial.condition(), start, end);
                } else {
                    add(others, "Other conditions", start, end);
                }
            } else if (step instanceof Step.Rest rest) {
                add(others, "Breaks", now, now + rest.seconds());
            } else if (step instanceof Step.Ask) {
                add(others, "Questions", now, now);
            }
            now += (double) schedule.framesOf(step) / schedule.rateHz();
        }
        List<Lane> lanes = new ArrayList<>();
        conditions.forEach((name, spans) -> lanes.add(new Lane(name, spans)));
        others.forEach((name, spans) -> lanes.add(new Lane(name, spans)));
        return new Timeline(lanes, now);
    }

    private static void add(Map<String, List<Segment>> lanes, String name, double fromSeconds, double toSeconds) {
        lanes.computeIfAbsent(name, first -> new ArrayList<>()).add(new Segment(fromSeconds, toSeconds));
    }
}
