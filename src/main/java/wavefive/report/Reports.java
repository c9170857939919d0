package wavefive.report;

import java.io.File;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import wavefive.analysis.result.AbrResult;
import wavefive.analysis.result.Detail;
import wavefive.analysis.result.Response;
import wavefive.analysis.result.Waveform;
import wavefive.analysis.study.ResultTable;
import wavefive.analysis.study.Section;
import wavefive.io.Parallel;
import wavefive.io.Progress;
import wavefive.io.SafeFiles;
import wavefive.io.TableWriter;
import wavefive.io.Text;
import wavefive.io.json.JsonOutput;
import wavefive.report.facts.RunFacts;
import wavefive.report.facts.Words;
import wavefive.report.html.Figures;
import wavefive.report.page.ReportPage;
import wavefive.report.page.ResponseGroups;
import wavefive.report.page.SectionView;

/** Writes the results of a run for people and for scripts. */
public final class Reports {
    private Reports() {}

    /**
     * Writes {@code summary.json}, {@code responses.csv}, {@code channels.csv} and {@code report.html}, replacing earlier ones.
     *
     * @param result null while there is no recording
     * @return the HTML file
     */
    public static Path write(Path folder, RunFacts facts, @Nullable AbrResult result) {
        return write(folder, facts, result, List.of(), Progress.SILENT);
    }

    /** With the sections of further analyses, whose tables go into {@code further/}. */
    public static Path write(
            Path folder, RunFacts facts, @Nullable AbrResult result, List<Section> further, Progress progress) {
        SafeFiles.writeText(folder.resolve("summary.json"), JsonOutput.prettyWithNulls(Summary.of(facts, result)));
        Path page = folder.resolve("report.html");
        List<Response> responses = result == null ? List.of() : result.responses();
        Runnable table = () -> {
            waveforms(responses).write(folder.resolve("responses.csv"));
            writeChannels(responses, folder.resolve("channels.csv"));
        };
        Runnable plots = () -> {
            var paths = FurtherFiles.write(folder, further);
            var figures = new Figures(facts.simulated(), "further");
            List<SectionView> views = further.stream()
                    .map(section -> view(section, figures, paths))
                    .toList();
            SafeFiles.writeText(page, ReportPage.html(facts, result, views, progress));
        };
        Parallel.forEach(List.of(table, plots), Runnable::run);
        return page;
    }

    /** A plot that cannot be drawn must not cost the report. */
    private static SectionView view(Section section, Figures figures, Function<ResultTable, String> paths) {
        try {
            return SectionView.of(section, figures, paths);
        } catch (RuntimeException e) {
            String method =
                    section.method() + " The plots are missing through a fault in WaveFive. Please report it: " + e;
            return SectionView.of(
                    new Section(section.title(), method, section.findings(), section.tables(), List.of()),
                    figures,
                    paths);
        }
    }

    /** Whether the folder has a report with brainstem responses that was written after this time. */
    public static boolean hasResponsesSince(Path folder, Instant time) {
        File responses = folder.resolve("responses.csv").toFile();
        return responses.length() > waveforms(List.of()).text().length()
                && responses.lastModified() >= time.toEpochMilli();
    }

    /** The verdicts in aligned plain text, every line ended. */
    public static String verdictTable(AbrResult result) {
        List<List<String>> rows = new ArrayList<>();
        rows.add(List.of("Condition", "Regressor", "Verdict", "Wave V", "SNR", "p"));
        for (Response response : ResponseGroups.of(result).all()) {
            rows.add(List.of(
                    response.condition().replaceAll("\\p{Cc}", " "),
                    response.regressor().id(),
                    response.verdict().id(),
                    Words.waveV(response),
                    Words.snr(response),
                    Words.p(response.p()).replace("≤", "<=")));
        }
        int[] widths = new int[rows.get(0).size()];
        for (List<String> row : rows) {
            for (int i = 0; i < widths.length; i++) {
                widths[i] = Math.max(widths[i], row.get(i).length());
            }
        }
        var table = new StringBuilder();
        for (List<String> row : rows) {
            var line = new StringBuilder();
            for (int i = 0; i < widths.length; i++) {
                line.append(Text.format("%-" + (widths[i] + 2) + "s", row.get(i)));
            }
            // Not every console can show a dash or a true minus sign.
            table.append(line.toString().stripTrailing().replace('–', '-').replace('−', '-'))
                    .append('\n');
        }
        return table.toString();
    }

    private static TableWriter waveforms(List<Response> responses) {
        TableWriter table = TableWriter.csv("condition", "regressor", "lag_ms", "value");
        for (Response response : responses) {
            Waveform raw = response.raw();
            for (int i = 0; i < raw.values().length; i++) {
                table.row(response.condition(), response.regressor().id(), raw.lagMs(i), (float) raw.values()[i]);
            }
        }
        return table;
    }

    /** Only the lags of the brainstem, or the file would be the largest of all. It is written even if it has no rows, so that none from an earlier analysis stay. */
    private static void writeChannels(List<Response> responses, Path file) {
        TableWriter table = TableWriter.csv("condition", "regressor", "channel", "lag_ms", "value");
        for (Response response : responses) {
            for (Detail.Channel channel : response.detail().channels()) {
                Waveform raw = channel.raw().between(-20, response.window().toMs() + 20);
                for (int i = 0; i < raw.values().length; i++) {
                    table.row(response.condition(), response.regressor().id(), channel.name(), raw.lagMs(i), (float)
                            raw.values()[i]);
                }
            }
        }
        table.write(file);
    }
}
