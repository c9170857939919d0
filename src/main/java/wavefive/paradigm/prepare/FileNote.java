package wavefive.paradigm.prepare;

import java.util.List;
import wavefive.io.Text;

/** What a step has said of one file. */
record FileNote(String file, String sentence) {
    private static final int MOST_APART = 3;

    /** Notes that differ only in their figures, as one sentence if they are many. */
    static List<String> together(String stimulus, List<FileNote> alike) {
        if (alike.size() <= MOST_APART) {
            return alike.stream().map(note -> note.file + " " + note.sentence).toList();
        }
        FileNote first = alike.get(0);
        return List.of(
                alike.stream().allMatch(note -> note.sentence.equals(first.sentence))
                        ? Text.format(
                                "Each of %d files of \"%s\", from %s on, %s",
                                alike.size(), stimulus, first.file, first.sentence)
                        : Text.format(
                                "%s %s \"%s\" has %d more such notes, with other figures.",
                                first.file, first.sentence, stimulus, alike.size() - 1));
    }
}
