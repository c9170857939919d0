package wavefive.paradigm.prepare;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class FileNoteTest {
    @Test
    void aFewFilesAreNamedOneByOne() {
        assertThat(notes(2, i -> "is clipped.")).containsExactly("0.wav is clipped.", "1.wav is clipped.");
    }

    @Test
    void manyFilesShareOneSentence() {
        assertThat(notes(300, i -> "is clipped."))
                .containsExactly("Each of 300 files of \"jazz\", from 0.wav on, is clipped.");
        assertThat(notes(300, i -> "lost " + i + " s."))
                .singleElement()
                .asString()
                .contains("0.wav lost 0 s.", "299 more");
    }

    private static List<String> notes(int files, IntFunction<String> sentence) {
        return FileNote.together(
                "jazz",
                IntStream.range(0, files)
                        .mapToObj(i -> new FileNote(i + ".wav", sentence.apply(i)))
                        .toList());
    }
}
