package wavefive.paradigm;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import wavefive.io.InputException;
import wavefive.io.Spelling;
import wavefive.io.Table;
import wavefive.io.Text;
import wavefive.paradigm.sequence.Play;
import wavefive.paradigm.sequence.Question;

/** Reads the trials of a {@code play} entry from a table, and checks every cell. */
public final class TrialList {
    /** Of a whole session. */
    public static final int MAX_TRIALS = 100_000;

    private static final int MOST_FAULTS_SHOWN = 50;
    private static final List<String> COLUMNS = Stream.concat(
                    Stream.of(
                            "stimulus",
                            "item",
                            "levelDb",
                            "attend",
                            "gapSeconds",
                            "polarity",
                            "question",
                            "correct",
                            "note"),
                    IntStream.rangeClosed(1, Question.MAX_CHOICES).mapToObj(n -> "choice" + n))
            .toList();

    /**
     * One trial. What is null is as the entry says.
     *
     * @param index of the sound among those of the stimulus, from 0
     */
    public record Row(
            String stimulus,
            int index,
            @Nullable Double levelDb,
            @Nullable String attend,
            @Nullable Double gapSeconds,
            Play.@Nullable Polarity polarity,
            @Nullable Question question) {}

    private final Paradigm paradigm;
    private final Play play;
    private final Table table;
    private final ToIntFunction<String> sounds;
    private final Map<String, Table.@Nullable Column> columns = new HashMap<>();
    private final Map<String, Integer> turns = new HashMap<>();
    private final List<String> faults = new ArrayList<>();

    private TrialList(Paradigm paradigm, Play play, Table table, ToIntFunction<String> sounds) {
        this.paradigm = paradigm;
        this.play = play;
        this.table = table;
        this.sounds = sounds;
        COLUMNS.forEach(name -> columns.put(name, table.optionalColumn(name)));
    }

    /**
     * @param folder the paradigm's
     * @param sounds how many sounds each stimulus has
     * @throws InputException with the row and column of each fault
     */
    public static List<Row> read(Paradigm paradigm, Play play, Path folder, ToIntFunction<String> sounds) {
        Path file;
        try {
            file = folder.resolve(Objects.requireNonNull(play.trialList()).replace('\\', '/'));
        } catch (InvalidPathException e) {
            throw new InputException("\"trialList\" is not the name of a file: " + e.getReason() + ".", e);
        }
        Table table = Table.readUpTo(MAX_TRIALS, file, "stimulus");
        if (table.rows().isEmpty()) {
            throw new InputException(file, "has no trials. Add a row for each below the header.");
        }
        return new TrialList(paradigm, play, table, sounds).rows(file);
    }

    private List<Row> rows(Path file) {
        // A misspelt column would be ignored, and its trials played at the wrong level.
        for (Table.Column column : table.columns()) {
            if (!column.name().isEmpty() && !columns.containsValue(column)) {
                faults.add(file + ": the column \"" + column.name() + "\" means nothing here. "
                        + Spelling.advice(column.name(), COLUMNS) + " Remarks go in a column called \"note\".");
            }
        }
        table.unreadColumns().stream()
                .filter(column -> column.name().isEmpty())
                .forEach(column -> faults.add(file + ": column " + (column.index() + 1)
                        + " is filled, but has no name. Name it, or empty it."));
        List<String> stimuli = paradigm.select(play.play());
        List<Row> rows = new ArrayList<>();
        for (Table.Row row : table.rows()) {
            if (faults.size() >= MOST_FAULTS_SHOWN) {
                faults.add("There may be more; mend these first.");
                break;
            }
            if (text(row, "stimulus") == null) {
                fault(row, "stimulus", "has no value. Fill it in.");
            }
            String stimulus = word(row, "stimulus", stimuli);
            String polarity = word(row, "polarity", List.of("alternate", "original", "inverted"));
            rows.add(new Row(
                    Objects.requireNonNullElse(stimulus, ""),
                    index(row, stimulus),
                    number(row, "levelDb", Play.MIN_LEVEL_DB, Play.MAX_LEVEL_DB),
                    stimulus == null ? null : word(row, "attend", paradigm.streamsOf(stimulus)),
                    number(row, "gapSeconds", 0, Play.MAX_GAP_SECONDS),
                    polarity == null ? null : Play.Polarity.valueOf(polarity.toUpperCase(Locale.ROOT)),
                    question(row)));
        }
        if (faults.isEmpty()
                && play.feedback() != null
                && rows.stream().map(Row::question).allMatch(asked -> asked == null || asked.correct() == null)) {
            faults.add(file + ": no row has a right answer to give \"feedback\" on. Fill in the column \"correct\".");
        }
        if (!faults.isEmpty()) {
            throw new InputException(String.join("\n", faults));
        }
        return rows;
    }

    /** Without an item, a stimulus's sounds are taken in turn. */
    private int index(Table.Row row, @Nullable String stimulus) {
        int count = stimulus == null ? Integer.MAX_VALUE : sounds.applyAsInt(stimulus);
        Double item = number(row, "item", 1, Integer.MAX_VALUE);
        if (item == null) {
            return stimulus == null ? 0 : (turns.merge(stimulus, 1, Integer::sum) - 1) % count;
        } else if (item != Math.rint(item)) {
            fault(row, "item", "must be a whole number, not " + Text.number(item) + ".");
        } else if (item > count) {
            fault(row, "item", "\"" + stimulus + "\" has only " + Text.count(count, "sound") + ".");
        }
        return item.intValue() - 1;
    }

    /** The row's own cells, with the entry's {@code afterTrial} for those that are empty. */
    private @Nullable Question question(Table.Row row) {
        String ask = text(row, "question");
        List<String> choices = IntStream.rangeClosed(1, Question.MAX_CHOICES)
                .mapToObj(n -> choice(row, "choice" + n))
                .filter(Objects::nonNull)
                .toList();
        if (ask == null && choices.isEmpty() && text(row, "correct") == null) {
            return null;
        }
        Question usual = play.afterTrial();
        if (usual != null) {
            ask = ask == null ? usual.ask() : ask;
            choices = choices.isEmpty() ? usual.choices() : choices;
        }
        if (ask == null || ask.length() > Question.MAX_CHARACTERS) {
            fault(row, "question", "needs a question of up to " + Question.MAX_CHARACTERS + " characters.");
        } else if (choices.size() < 2 || choices.stream().distinct().count() < choices.size()) {
            fault(row, "choice2", "the question needs two or more different choices, in choice1, choice2 and so on.");
        } else {
            Question.Feedback feedback = play.feedback() == null && usual != null ? usual.feedback() : play.feedback();
            return new Question(ask, choices, correct(row, choices), Map.of(), feedback);
        }
        return null;
    }

    /** "N/A" can be an answer, except in a row that has it for its question too. */
    private @Nullable String choice(Table.Row row, String column) {
        boolean unasked = text(row, "question") == null && row.literal(columns.get("question")) != null;
        String cell = row.literal(columns.get(column));
        return unasked || cell == null ? text(row, column) : Spelling.composed(cell);
    }

    private @Nullable String correct(Table.Row row, List<String> choices) {
        return Optional.ofNullable(row.literal(columns.get("correct")))
                .flatMap(cell -> Spelling.match(cell, choices))
                .orElseGet(() -> word(row, "correct", choices));
    }

    private @Nullable String text(Table.Row row, String column) {
        return row.optional(columns.get(column));
    }

    private @Nullable String word(Table.Row row, String column, Collection<String> allowed) {
        String cell = text(row, column);
        String match = cell == null ? null : Spelling.match(cell, allowed).orElse(null);
        if (cell != null && match == null) {
            fault(row, column, "cannot be \"" + cell + "\". " + Spelling.advice(cell, allowed));
        }
        return match;
    }

    /** A column of numbers has no empty cells, since a forgotten level must not pass for the default. */
    private @Nullable Double number(Table.Row row, String name, double min, double max) {
        Table.Column column = columns.get(name);
        if (column == null) {
            return null;
        }
        try {
            double value = table.number(row, column);
            if (value >= min && value <= max) {
                return value;
            }
            fault(
                    row,
                    name,
                    "must be from " + Text.number(min) + " to " + Text.number(max) + ", not " + Text.number(value)
                            + ".");
        } catch (InputException e) {
            faults.add(String.valueOf(e.getMessage()));
        }
        return null;
    }

    private void fault(Table.Row row, String name, String causeAndRemedy) {
        Table.Column column = Objects.requireNonNullElse(columns.get(name), new Table.Column(-1, name));
        faults.add(String.valueOf(table.fault(row, column, causeAndRemedy).getMessage()));
    }
}
