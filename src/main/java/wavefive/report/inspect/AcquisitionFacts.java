package wavefive.report.inspect;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import wavefive.io.Text;
import wavefive.recording.Acquisition;
import wavefive.recording.Acquisition.Passband;
import wavefive.recording.Channel;
import wavefive.recording.Recording;

/** What a recording says of how it was made, in the order of its channels. The components are fields of the JSON. */
public record AcquisitionFacts(
        List<Filter> filters,
        List<String> badChannels,
        @Nullable Double mainsHz,
        boolean unreferenced) {
    private static final int CHANNELS_SHOWN = 8;

    /** The channels that share a passband. */
    public record Filter(
            @Nullable Double highPassHz, @Nullable Double lowPassHz, List<String> channels) {
        private String line() {
            List<String> edges = new ArrayList<>();
            if (highPassHz != null) {
                edges.add("high-pass " + Text.significant(highPassHz, 4) + " Hz");
            }
            if (lowPassHz != null) {
                edges.add("low-pass " + Text.significant(lowPassHz, 5) + " Hz");
            }
            int more = channels.size() - CHANNELS_SHOWN;
            return "Filters: " + String.join(" and ", edges) + " in "
                    + String.join(", ", more > 0 ? channels.subList(0, CHANNELS_SHOWN) : channels)
                    + (more > 0 ? " and " + more + " more" : "");
        }
    }

    static AcquisitionFacts of(Recording recording) {
        Acquisition stated = recording.acquisition();
        List<String> names =
                recording.channels().stream().map(Channel::name).distinct().toList();
        Map<Passband, List<String>> alike = new LinkedHashMap<>();
        for (String name : names) {
            Passband passband = stated.passbands().get(name);
            if (passband != null) {
                alike.computeIfAbsent(passband, first -> new ArrayList<>()).add(name);
            }
        }
        List<Filter> filters = new ArrayList<>();
        alike.forEach((band, channels) -> filters.add(new Filter(band.highPassHz(), band.lowPassHz(), channels)));
        return new AcquisitionFacts(
                filters,
                names.stream().filter(stated.badChannels()::contains).toList(),
                stated.mainsHz(),
                stated.unreferenced());
    }

    List<String> lines() {
        List<String> lines = new ArrayList<>(filters.stream().map(Filter::line).toList());
        if (filters.isEmpty()) {
            lines.add("Filters: none stated");
        }
        if (!badChannels.isEmpty()) {
            lines.add("Marked bad: " + String.join(", ", badChannels));
        }
        if (mainsHz != null) {
            lines.add("Mains: " + Text.number(mainsHz) + " Hz");
        }
        if (unreferenced) {
            lines.add("Reference: none. BioSemi saves each electrode against CMS, so analyse it with --reference.");
        }
        return lines;
    }
}
