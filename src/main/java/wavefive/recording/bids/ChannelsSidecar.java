package wavefive.recording.bids;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import wavefive.io.InputException;
import wavefive.io.Table;
import wavefive.io.Text;
import wavefive.recording.Acquisition;
import wavefive.recording.Acquisition.Passband;
import wavefive.recording.Channel;

/** The bad channels and filters in a BIDS {@code channels.tsv}. */
final class ChannelsSidecar {
    private final Table table;
    private final double rateHz;
    private final List<String> warnings;
    private final List<String> faults = new ArrayList<>();
    private boolean swapped;

    private ChannelsSidecar(Table table, double rateHz, List<String> warnings) {
        this.table = table;
        this.rateHz = rateHz;
        this.warnings = warnings;
    }

    static Acquisition addTo(
            Acquisition stated, Path file, List<Channel> channels, double rateHz, List<String> warnings) {
        try {
            var sidecar = new ChannelsSidecar(Table.read(file, "name"), rateHz, warnings);
            Acquisition all = sidecar.addTo(stated, channels);
            if (sidecar.swapped) {
                warnings.add(file + ": low_cutoff is above high_cutoff, so the two were taken the other way round.");
            }
            if (!sidecar.faults.isEmpty()) {
                warnings.add(sidecar.faults.get(0) + " Passed over " + Text.count(sidecar.faults.size(), "cell")
                        + " of this sidecar.");
            }
            return all;
        } catch (InputException e) {
            warnings.add(e.getMessage() + " This sidecar was passed over, with any bad channels that it marks.");
            return stated;
        }
    }

    private Acquisition addTo(Acquisition stated, List<Channel> channels) {
        Table.Column names = table.column("name");
        Table.Column status = table.optionalColumn("status");
        Map<Table.Row, Double> low = cutoffsHz("low_cutoff");
        Map<Table.Row, Double> high = cutoffsHz("high_cutoff");
        Map<String, Passband> passbands = new HashMap<>(stated.passbands());
        Set<String> bad = new HashSet<>(stated.badChannels());
        for (Table.Row row : table.rows()) {
            boolean isBad = status != null && isBad(row, status);
            Passband passband = passband(low.get(row), high.get(row));
            String name = recorded(String.valueOf(row.optional(names)), channels);
            if (name != null) {
                passbands.merge(name, passband, Passband::narrowedBy);
                if (isBad) {
                    bad.add(name);
                }
            } else if (isBad || !passband.equals(Passband.OPEN)) {
                fault(row, names, "is no channel of the recording. Spell it as `wavefive inspect` does.");
            }
        }
        return new Acquisition(passbands, bad, stated.mainsHz(), stated.unreferenced());
    }

    private static @Nullable String recorded(String name, List<Channel> channels) {
        List<String> alike = channels.stream()
                .map(Channel::name)
                .filter(name::equalsIgnoreCase)
                .toList();
        return alike.contains(name) ? name : alike.size() == 1 ? alike.get(0) : null;
    }

    private boolean isBad(Table.Row row, Table.Column status) {
        String word = row.optional(status);
        if (word != null && !word.matches("(?i)good|bad")) {
            fault(row, status, "\"" + word + "\" is no status. Write good, bad or n/a.");
        }
        return "bad".equalsIgnoreCase(word);
    }

    private Passband passband(@Nullable Double lowHz, @Nullable Double highHz) {
        boolean reversed = lowHz != null && highHz != null && lowHz > highHz && highHz > 0;
        // With no high-pass, the swapped columns hold the low-pass and 0. But 0 may also stand for no low-pass.
        reversed |= lowHz != null && highHz != null && highHz == 0 && lowHz >= rateHz / 10;
        swapped |= reversed;
        Double highPassHz = reversed ? highHz : lowHz;
        Double lowPassHz = reversed ? lowHz : highHz;
        return new Passband(
                highPassHz == null ? null : Passband.edgeHz(highPassHz, false),
                // MNE writes half the rate where it knows of no filter.
                lowPassHz == null || lowPassHz >= rateHz / 2 ? null : Passband.edgeHz(lowPassHz, false));
    }

    /** All of a column or none: beside a faulty "1,500.5", a "3,000" would pass for 3 Hz. */
    private Map<Table.Row, Double> cutoffsHz(String name) {
        Table.Column column = table.optionalColumn(name);
        Map<Table.Row, Double> cutoffs = new HashMap<>();
        try {
            for (Table.Row row : table.rows()) {
                String cell = row.optional(column);
                if (column != null && cell != null && !cell.matches("(?i)DC|off|none|NaN|NA|Inf")) {
                    double hertz = table.number(row, column);
                    if (hertz < 0) {
                        throw table.fault(row, column, "is below 0. Give the frequency in Hz, or n/a.");
                    }
                    cutoffs.put(row, hertz);
                }
            }
            return cutoffs;
        } catch (InputException e) {
            warnings.add(e.getMessage() + " This column was passed over.");
            return Map.of();
        }
    }

    private void fault(Table.Row row, Table.Column column, String causeAndRemedy) {
        faults.add(String.valueOf(table.fault(row, column, causeAndRemedy).getMessage()));
    }
}
