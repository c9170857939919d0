package wavefive.report;

import java.io.File;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import wavefive.analysis.result.AbrResult;
import wavefive.analysis.result.Detail;
import wavefive.analysis.result.Measured;
import wavefive.analysis.result.Response;
import wavefive.analysis.result.Waveform;
import wavefive.analysis.section.ResultTable;
import wavefive.analysis.section.Section;
import wavefive.io.Parallel;
import wavefive.io.Progress;
import wavefive.io.SafeFiles;
import wavefive.io.TableWriter;
import wavefive.io.Text;
import wavefive.io.json.JsonOutput;
import wavefive.regressor.RegressorKind;
import wavefive.report.facts.FigureText;
import wavefive.report.facts.RunDescription;
import wavefive.report.facts.RunFacts;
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
        Measured measured = result == null ? Measured.NONE : result.measured();
        List<Section> leading = ThresholdSections.of(facts, result);
        List<Section> later = Stream.concat(AnswerScore.sections(facts).stream(), further.stream())
                .toList();
        List<Section> sections = Stream.of(leading, measured.sections(), later)
                .flatMap(List::stream)
                .toList();
        Runnable table = () -> {
            waveforms(responses, measured.averages()).write(folder.resolve("responses.csv"));
            writeChannels(responses, measured.averages(), folder.resolve("channels.csv"));
        };
        Runnable plots = () -> {
            var paths = FurtherFiles.write(folder, sections);
            var figures = new Figures(facts.simulated(), "further");
            Function<List<Section>, List<SectionView>> views = some ->
                    some.stream().map(section -> view(section, figures, paths)).toList();
            SafeFiles.writeText(
                    page,
                    ReportPage.html(
                            facts,
                            result,
                            new ReportPage.Sections(
                                    views.apply(leading), views.apply(measured.sections()), views.apply(later)),
                            warnings(facts, result),
                            progress));
        };
        Parallel.forEach(List.of(table, plots), Runnable::run);
        return page;
    }

    static List<String> warnings(RunFacts facts, @Nullable AbrResult result) {
        return Stream.concat(
                        ThresholdSections.warnings(ThresholdSections.all(facts, result)).stream(),
                        RunDescription.warnings(facts.session(), result).stream())
                .toList();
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
        return responses.length() > waveforms(List.of(), List.of()).text().length()
                && responses.lastModified() >= time.toEpochMilli();
    }

    /** The verdicts in aligned plain text, every line ended. */
    public static String verdictTable(AbrResult result) {
        if (!result.settings().measuresAbr()) {
            return result.measured().sections().stream()
                    .flatMap(section -> section.findings().stream())
                    .map(line -> line.replaceAll("\\p{Cc}", " ") + "\n")
                    .collect(Collectors.joining());
        }
        List<List<String>> rows = new ArrayList<>();
        rows.add(List.of("Condition", "Regressor", "Verdict", "Wave V", "SNR", "p"));
        for (Response response : ResponseGroups.of(result).all()) {
            rows.add(List.of(
                    response.condition().replaceAll("\\p{Cc}", " "),
                    response.regressor().id(),
                    response.verdict().id(),
                    FigureText.waveV(response),
                    FigureText.snr(response),
                    FigureText.p(response.p()).replace("≤", "<=")));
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

    private static TableWriter waveforms(List<Response> responses, List<Measured.Average> averages) {
        TableWriter table = TableWriter.csv("condition", "regressor", "lag_ms", "value");
        for (Response response : responses) {
            Waveform raw = response.raw();
            for (int i = 0; i < raw.values().length; i++) {
                table.row(response.condition(), response.regressor().id(), raw.lagMs(i), (float) raw.values()[i]);
            }
        }
        for (Measured.Average average : averages) {
            double[] ms = average.lagsMs();
            for (int i = 0; i < ms.length; i++) {
                table.row(average.condition(), RegressorKind.PULSES.id(), ms[i], (float) average.microvolts()[i]);
            }
        }
        return table;
    }

    /** Only the lags of the brainstem, or the file would be the largest of all. It is written even if it has no rows, so that none from an earlier analysis stay. */
    private static void writeChannels(List<Response> responses, List<Measured.Average> averages, Path file) {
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
        for (Measured.Average average : averages) {
            double[] ms = average.lagsMs();
            average.channels()
                    .forEach((channel, microvolts) -> IntStream.range(0, ms.length)
                            .forEach(i ->
                                    table.row(average.condition(), RegressorKind.PULSES.id(), channel, ms[i], (float)
                                            microvolts[i])));
        }
        table.write(file);
    }
}
