package wavefive.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TableTest {
    @TempDir
    Path folder;

    private Table table(String text) {
        Path file = folder.resolve("table.csv");
        SafeFiles.writeText(file, text);
        return Table.read(file, "stim_file");
    }

    private double[] levels(String text) {
        Table table = table(text);
        return table.numbers(table.column("level"));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "stim_file,level\n\"a, b\",1.5\nc,2.125\n",
                "STİM FİLE ; Level\r\na, b;1,5\r\n;\r\n\r\nc\u00A0;2,125",
                "sep=|\nstim_file|level\na, b|1.5\nc|2.125\n",
                "Trials, day 1; final\t\t\n\n\tStim-File\tLEVEL\t\n\ta, b\t1.5\t\n\tc\t2.125\t\n",
                "Stim file\nstim_file, level\n \"a, b\" ,\"1,5\"\nc,\"2,125\"\n"
            })
    void spreadsheetFormsReadAlike(String text) {
        Table table = table(text);
        assertThat(table.rows().stream().map(row -> table.text(row, table.column("stim_file"))))
                .containsExactly("a, b", "c");
        assertThat(levels(text)).containsExactly(1.5, 2.125);
    }

    @ParameterizedTest
    @ValueSource(strings = {"1,234", "1.234"})
    void markThatMayMeanThousandsIsRefused(String cell) {
        assertThatThrownBy(() -> levels("stim_file;level\n\na;" + cell))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("row 3, column \"level\"", "fraction or thousands");
    }

    @Test
    void faultsNameTheirPlace() {
        assertThatThrownBy(() -> levels("stim_file,level\na,1,5")).hasMessageContaining("row 2 has 3 cells");
        assertThatThrownBy(() -> levels("stim_file,level\na,1\n\"b,2")).hasMessageContaining("row 3 has a quotation");
        assertThatThrownBy(() -> levels("stim_file,level\na,65 dB")).hasMessageContaining("is not a number");
        assertThatThrownBy(() -> levels("stim_file,level\na")).hasMessageContainingAll("row 2", "no value");
        assertThatThrownBy(() -> levels("stim_file,level,Level\na,1,2")).hasMessageContaining("two columns");
        assertThatThrownBy(() -> levels("stim_file,gain\na,1")).hasMessageContaining("stim_file, gain");
        assertThatThrownBy(() -> table("")).hasMessageContaining("no column called \"stim_file\"");
    }

    @Test
    void writerGuardsFormulasButNotNegativeNumbers() {
        assertThat(TableWriter.csv("a", "b", "c", "d")
                        .row("=1+1", -1e-7, Double.NaN, "x;=2")
                        .text())
                .isEqualTo("a,b,c,d\n'=1+1,-0.0000001,,\"x;=2\"\n");
        assertThat(TableWriter.csv("a", "b", "c")
                        .row("-5 dB SNR", "+2", "-1+A1")
                        .text())
                .isEqualTo("a,b,c\n-5 dB SNR,+2,'-1+A1\n");
        assertThat(TableWriter.tsv("a", "b").row("-x", "a;\"b\"").text()).isEqualTo("a\tb\n-x\ta;\"b\"\n");
        assertThat(TableWriter.tsv("a", "b").row(1200L, null).text()).isEqualTo("a\tb\n1200\tn/a\n");
    }

    @Test
    void writtenTextIsReadBackAsItWas() {
        List<String> names = List.of("-10 dB", "'=x", "'tis", "say \"a\"", "two\nlines", "a\tb", "@home");
        TableWriter writer = TableWriter.csv("stim_file", "n");
        names.forEach(name -> writer.row(name, 1));
        Table table = table(writer.text());
        assertThat(table.rows().stream().map(row -> row.cells().get(0))).containsExactlyElementsOf(names);
    }
}
