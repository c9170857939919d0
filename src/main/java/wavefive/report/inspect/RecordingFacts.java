package wavefive.report.inspect;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import wavefive.io.Progress;
import wavefive.io.Text;
import wavefive.recording.Marker;
import wavefive.recording.Recording;
import wavefive.recording.Survey;

/** What {@code inspect} tells of a recording. The components are the fields of its JSON. */
public record RecordingFacts(
        double rateHz,
        long samples,
        List<Survey.Figures> channels,
        List<Marker> events,
        List<Long> breaks,
        AcquisitionFacts acquisition,
        List<String> warnings) {
    private static final int KINDS_SHOWN = 40;

    public static RecordingFacts of(Recording recording, Progress progress) {
        Survey survey = Survey.of(recording, progress);
        return new RecordingFacts(
                recording.rateHz(),
                recording.samples(),
                survey.channels(),
                recording.markers(),
                recording.breaks(),
                AcquisitionFacts.of(recording),
                Stream.concat(recording.warnings().stream(), survey.warnings().stream())
                        .toList());
    }

    public String text() {
        var text = new StringBuilder(Text.format(
                "%s at %s Hz, %s (%s), %s\n\n%-16s %-8s %9s %12s %12s\n",
                Text.count(channels.size(), "channel"),
                Text.number(rateHz),
                Text.duration(samples / rateHz),
                Text.count(samples, "sample"),
                Text.count(breaks.size(), "break"),
                "Channel",
                "Unit",
                "Rate, Hz",
                "Mean, µV",
                "SD, µV"));
        for (Survey.Figures channel : channels) {
            String row = Text.format(
                    "%-16s %-8s %9s %12s %12s",
                    printable(channel.name()),
                    printable(channel.unit()),
                    Text.number(channel.rateHz()),
                    figure(channel.meanMicrovolts()),
                    figure(channel.sdMicrovolts()));
            text.append(row.stripTrailing()).append('\n');
        }
        text.append('\n');
        acquisition.lines().forEach(line -> text.append(printable(line)).append('\n'));
        Map<String, Integer> kinds = new TreeMap<>();
        events.forEach(event -> kinds.merge(kindOf(event), 1, Integer::sum));
        text.append('\n').append(Text.count(events.size(), "event")).append('\n');
        kinds.entrySet().stream()
                .limit(KINDS_SHOWN)
                .forEach(kind -> text.append(Text.format("%8d  %s\n", kind.getValue(), kind.getKey())));
        if (kinds.size() > KINDS_SHOWN) {
            text.append("--json lists the rest.\n");
        }
        return text.toString();
    }

    private static String kindOf(Marker event) {
        if (event.stimulus()) {
            return Text.format("code %5d", event.code());
        }
        return event.text().isEmpty() ? "without text" : "text \"" + printable(event.text()) + "\"";
    }

    private static String figure(@Nullable Double microvolts) {
        return microvolts == null ? "" : Text.format("%.2f", microvolts);
    }

    /** A file's text must not steer the terminal. */
    private static String printable(String text) {
        return text.replaceAll("\\p{Cc}", " ");
    }
}
