package wavefive.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TextFileTest {
    @TempDir
    Path folder;

    @Test
    void readsWesternText() throws IOException {
        String text = "Größe; µV; «\u00A0été\u00A0»; “canções”";

        assertThat(TextFile.read(save(text, "windows-1252"), 1)).isEqualTo(text);
    }

    @ParameterizedTest
    @CsvSource({"музыка,windows-1251", "音乐,GBK", "スピーチ,Shift_JIS", "음악,EUC-KR", "für,IBM850"})
    void refusesToGuessAnotherCodePage(String word, String charset) throws IOException {
        Path file = save("condition\n" + word, charset);

        assertThatThrownBy(() -> TextFile.read(file, 1)).hasMessageContainingAll("line 2", "UTF-8");
    }

    @Test
    void refusesUtf8WithAStrayByte() throws IOException {
        Path file = Files.write(save("été\n", "UTF-8"), new byte[] {(byte) 0xE9}, StandardOpenOption.APPEND);

        assertThatThrownBy(() -> TextFile.read(file, 1)).hasMessageContaining("UTF-8");
    }

    private Path save(String text, String charset) throws IOException {
        return Files.write(folder.resolve("text"), text.getBytes(Charset.forName(charset)));
    }
}
