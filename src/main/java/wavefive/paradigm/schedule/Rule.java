package wavefive.paradigm.schedule;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import wavefive.io.json.Default;
import wavefive.io.json.Help;
import wavefive.io.json.Kind;
import wavefive.io.json.Range;
import wavefive.io.json.Size;

/** How the answers of a track move its level, and when it has found a threshold. */
@Help("How the level follows the answers: upDown or hughsonWestlake, by name or with settings.")
public sealed interface Rule {
    /**
     * Where some answers have led.
     *
     * @param levelsDb of each answer that counted, and then that of the next trial
     * @param thresholdDb null while it goes on, or if it ended without one
     * @param lowDb with {@code highDb}: the levels between which the track turned
     */
    record Course(
            List<Double> levelsDb,
            List<Double> reversalsDb,
            End end,
            @Nullable Double thresholdDb,
            @Nullable Double lowDb,
            @Nullable Double highDb) {
        public double nextDb() {
            return levelsDb.get(levelsDb.size() - 1);
        }
    }

    enum End {
        NOT_YET,
        THRESHOLD,
        AT_LOWEST,
        AT_HIGHEST
    }

    /** The name in results. */
    String id();

    /** Answers after the track's end are passed over. */
    Course follow(List<Boolean> correct, double startDb, double lowestDb, double highestDb);

    @Kind("upDown")
    @Help("A staircase (Levitt 1971). Two down and one up finds 70.7 % right, and three down 79.4 %.")
    record UpDown(
            @Help("So many right answers in a row lower the level.") @Default("2") @Range(min = 1, max = 10)
            int down,

            @Help("So many wrong answers in a row raise it.") @Default("1") @Range(min = 1, max = 10)
            int up,

            @Help("The steps down, from the first to the last.")
            @Default("[8, 4, 2]")
            @Size(min = 1, max = 10)
            @Range(min = 0.1, max = 40)
            List<Double> stepsDb,

            @Help("The reversals at which the next step takes over. Left out, every second one.")
            @Size(max = 9)
            @Range(min = 1, max = 100)
            @Nullable
            List<Integer> changeAtReversals,

            @Help("A step up is so many times a step down. With one down and one up, 3 finds 75 % right.")
            @Default("1")
            @Range(min = 0.05, max = 20)
            double upFactor,

            @Help("The track ends at this reversal.") @Default("10") @Range(min = 2, max = 1000)
            int reversals,

            @Help("So many first reversals are left out of the threshold.") @Default("2") @Range(min = 0, max = 998)
            int dropReversals)
            implements Rule {
        private record Reversal(double db, boolean peak, boolean atLimit) {}

        public UpDown {
            if (changeAtReversals != null && changeAtReversals.size() != stepsDb.size() - 1) {
                throw new IllegalArgumentException("\"changeAtReversals\" needs one number fewer than \"stepsDb\".");
            }
            if (reversals < dropReversals + 2) {
                throw new IllegalArgumentException("\"reversals\" must be at least 2 more than \"dropReversals\".");
            }
        }

        @Override
        public String id() {
            return "upDown";
        }

        @Override
        public Course follow(List<Boolean> correct, double startDb, double lowestDb, double highestDb) {
            List<Double> levels = new ArrayList<>(List.of(startDb));
            List<Reversal> turns = new ArrayList<>();
            int run = 0;
            int direction = 0;
            for (int i = 0; i < correct.size() && turns.size() < reversals; i++) {
                double level = levels.get(i);
                run = correct.get(i) ? Math.max(0, run) + 1 : Math.min(0, run) - 1;
                int move = run == down ? -1 : run == -up ? 1 : 0;
                if (move != 0) {
                    boolean pushes = level == (move < 0 ? lowestDb : highestDb);
                    if (move == -direction) {
                        turns.add(new Reversal(level, move < 0, false));
                    }
                    if (pushes) {
                        turns.add(new Reversal(level, move > 0, true));
                    }
                    level = Math.max(
                            lowestDb, Math.min(highestDb, level + (move < 0 ? -1 : upFactor) * stepDb(turns.size())));
                    direction = move;
                    run = 0;
                }
                levels.add(level);
            }
            return course(levels, turns);
        }

        private double stepDb(int turns) {
            return stepsDb.get(
                    changeAtReversals == null
                            ? Math.min(stepsDb.size() - 1, turns / 2)
                            : (int) changeAtReversals.stream()
                                    .filter(at -> turns >= at)
                                    .count());
        }

        /** The threshold lies midway between the mean of the peaks and that of the troughs. */
        private Course course(List<Double> levels, List<Reversal> turns) {
            List<Double> turnsDb = turns.stream().map(Reversal::db).toList();
            if (turns.size() < reversals) {
                return new Course(levels, turnsDb, End.NOT_YET, null, null, null);
            }
            List<Reversal> kept = turns.subList(dropReversals, turns.size());
            Reversal stuck = kept.stream()
                    .filter(Reversal::atLimit)
                    .reduce((earlier, later) -> later)
                    .orElse(null);
            if (stuck != null) {
                return new Course(levels, turnsDb, stuck.peak ? End.AT_HIGHEST : End.AT_LOWEST, null, null, null);
            }
            double high = kept.stream()
                    .filter(Reversal::peak)
                    .mapToDouble(Reversal::db)
                    .average()
                    .orElseThrow();
            double low = kept.stream()
                    .filter(turn -> !turn.peak)
                    .mapToDouble(Reversal::db)
                    .average()
                    .orElseThrow();
            return new Course(levels, turnsDb, End.THRESHOLD, (high + low) / 2, low, high);
        }
    }

    @Kind("hughsonWestlake")
    @Help(
            "The audiometer's way: down 10 dB when heard, up 5 when not. Threshold is the first level that is heard twice on the way up.")
    record HughsonWestlake() implements Rule {
        private static final double DOWN_DB = 10;
        private static final double UP_DB = 5;
        private static final double FIRST_UP_DB = 20;
        private static final int MOST_AT_HIGHEST = 4;

        @Override
        public String id() {
            return "hughsonWestlake";
        }

        @Override
        public Course follow(List<Boolean> correct, double startDb, double lowestDb, double highestDb) {
            List<Double> levels = new ArrayList<>(List.of(startDb));
            Set<Double> heardOnce = new HashSet<>();
            for (int i = 0; i < correct.size(); i++) {
                double level = levels.get(i);
                boolean heard = correct.get(i);
                boolean everHeard = correct.subList(0, i + 1).contains(true);
                boolean counts = i > 0 && (!correct.get(i - 1) || (level == lowestDb && levels.get(i - 1) == lowestDb));
                levels.add(Math.max(
                        lowestDb,
                        Math.min(highestDb, heard ? level - DOWN_DB : level + (everHeard ? UP_DB : FIRST_UP_DB))));
                if (heard && counts && !heardOnce.add(level)) {
                    return level == lowestDb
                            ? new Course(levels, List.of(), End.AT_LOWEST, null, null, null)
                            : new Course(levels, List.of(), End.THRESHOLD, level, level - UP_DB, level);
                }
                if (level == highestDb
                        && !heard
                        && (!everHeard
                                || Collections.frequency(levels.subList(0, i + 1), highestDb) >= MOST_AT_HIGHEST)) {
                    return new Course(levels, List.of(), End.AT_HIGHEST, null, null, null);
                }
            }
            return new Course(levels, List.of(), End.NOT_YET, null, null, null);
        }
    }
}
