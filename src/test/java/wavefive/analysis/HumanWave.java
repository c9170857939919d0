package wavefive.analysis;

import java.io.IOException;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import wavefive.io.Npy;
import wavefive.io.Table;
import wavefive.testing.Needs;

/** A published human average. */
record HumanWave(String name, double[] ms, double[] microvolts) {
    static final int LAST_MS = 24;

    /** Faded at both ends, since the averages do not start or end at zero. */
    double at(double lagMs) {
        double fade = Math.min(1, Math.min((lagMs + 2) / 2, (LAST_MS - lagMs) / 6));
        if (fade <= 0) {
            return 0;
        }
        int found = Arrays.binarySearch(ms, lagMs);
        int i = found >= 0 ? found : -found - 2;
        double beyond = (lagMs - ms[i]) / (ms[i + 1] - ms[i]);
        return fade * ((1 - beyond) * microvolts[i] + beyond * microvolts[i + 1]);
    }

    double peakMs(double fromMs, double toMs) {
        return ms[
                IntStream.range(0, ms.length)
                        .filter(i -> ms[i] >= fromMs && ms[i] <= toMs)
                        .boxed()
                        .max(Comparator.comparingDouble(i -> microvolts[i]))
                        .orElseThrow()];
    }

    /** The same shape, so large from its wave V to the lowest point in the 2.5 ms after it. */
    HumanWave scaledTo(double peakToTrough) {
        double peakMs = peakMs(4.5, 10);
        double size = at(peakMs)
                - IntStream.range(0, 25)
                        .mapToDouble(i -> at(peakMs + i / 10.0))
                        .min()
                        .orElseThrow();
        return new HumanWave(
                name,
                ms,
                Arrays.stream(microvolts)
                        .map(value -> value * peakToTrough / size)
                        .toArray());
    }

    /** Responses to 1 kHz pips (Silva and Epstein 2010), by level in dB peSPL, without the stimulus artefact. */
    static Map<HumanWave, Double> lowPips(double fromDb, double toDb) {
        Table index = Table.read(Needs.shared("eeg/abr/tone_pips/index.csv"), "row");
        float[][] rows = Npy.read(Needs.shared("eeg/abr/tone_pips/waveforms.npy"));
        Map<HumanWave, Double> pips = new LinkedHashMap<>();
        for (Table.Row row : index.rows()) {
            ToDoubleFunction<String> cell = name -> index.number(row, index.column(name));
            double levelDb = cell.applyAsDouble("level_db_pespl");
            if (cell.applyAsDouble("freq_khz") == 1
                    && cell.applyAsDouble("half") == 1
                    && cell.applyAsDouble("timing_suspect") == 0
                    && levelDb >= fromDb
                    && levelDb <= toDb) {
                int first = (int) cell.applyAsDouble("row");
                double[] ms = IntStream.range(0, rows[first].length)
                        .mapToDouble(i -> i / 48.0)
                        .toArray();
                double[] mean = new double[ms.length];
                Arrays.setAll(
                        mean, i -> Math.max(0, Math.min(1, ms[i] - 4)) * (rows[first][i] + rows[first + 1][i]) / 2);
                ms[0] = -2;
                pips.put(new HumanWave("pip " + first, ms, mean), levelDb);
            }
        }
        return pips;
    }

    static List<HumanWave> read(String file, String columns) throws IOException {
        List<String[]> rows = Files.readAllLines(Needs.shared("eeg/abr/" + file)).stream()
                .map(line -> line.split(",", -1))
                .toList();
        String[] names = rows.get(0);
        return IntStream.range(1, names.length)
                .filter(c -> names[c].matches(columns))
                .mapToObj(c -> new HumanWave(names[c], column(rows, 0), column(rows, c)))
                .toList();
    }

    private static double[] column(List<String[]> rows, int index) {
        return rows.stream()
                .skip(1)
                .mapToDouble(row -> Double.parseDouble(row[index]))
                .toArray();
    }
}
