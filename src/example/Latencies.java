import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import wavefive.analysis.AbrAnalysis;
import wavefive.analysis.input.AnalysisSettings;
import wavefive.analysis.input.TrialsTable;
import wavefive.analysis.result.AbrResult;
import wavefive.analysis.result.Response;
import wavefive.analysis.result.Wave;
import wavefive.io.Cache;
import wavefive.io.Progress;
import wavefive.regressor.Regressors;

/** Prints each condition's verdict and wave V. Give it a table of trials, then the recordings in order. */
public class Latencies {
    public static void main(String[] args) {
        Path table = Path.of(args[0]);
        List<Path> recordings = Stream.of(args).skip(1).map(Path::of).toList();
        AnalysisSettings settings = AnalysisSettings.DEFAULTS.toBuilder()
                .mainsHz(50)
                .earphoneDelayMs(1)
                .build();
        double levelDb = 65; // the dB SPL of a digital RMS of 0.01

        Cache cache = Cache.standard();
        var options = new TrialsTable.Options(levelDb, null, List.of(), settings.regressors(), cache);
        TrialsTable.Reading played = TrialsTable.read(table, options);
        AbrResult result =
                AbrAnalysis.run(recordings, played.trials(), settings, new Regressors(cache), Progress.SILENT);

        played.notes().forEach(System.err::println);
        result.warnings().forEach(System.err::println);
        result.trials().excluded().forEach(System.err::println);
        for (Response response : result.responses()) {
            String waveV = response.verdict()
                    .wave(Wave.Name.V)
                    .map(wave -> String.format(Locale.ROOT, ", wave V at %.2f ms", wave.latencyMs()))
                    .orElse("");
            System.out.println(response.condition() + ": " + response.verdict().id() + waveV);
        }
    }
}
