package wavefive.recording.edf;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import wavefive.io.Text;
import wavefive.recording.Marker;
import wavefive.recording.trigger.TextCodes;

/** The annotations of an EDF+ file, and the gaps that the time stamps of its records reveal. */
final class Annotations {
    /** An onset, perhaps a duration, and texts that each end in byte 20. */
    private static final Pattern ENTRY =
            Pattern.compile("(?s)([+-]\\d{1,10}(?:\\.\\d{0,30})?)(?:\\x15[^\\x14]*)?\\x14(.*)");

    private static final int MAX_RECORD_BYTES = 1 << 24;
    private static final int MAX_NOTES = 1_000_000;
    /** Writers of continuous files round their stamps freely. */
    private static final double CONTINUOUS_SLACK_SECONDS = 0.01;

    private record Annotation(double seconds, String text) {}

    private final Path file;
    private final EdfHeader header;
    private final int perRecord;
    private final double rateHz;
    private final List<Annotation> notes = new ArrayList<>();
    /** The first record of each unbroken run, by its time. */
    private final NavigableMap<Double, Long> runs = new TreeMap<>();

    private int damaged;

    /** @param perRecord of the fastest signal, whose samples are the ones counted */
    Annotations(Records records, int perRecord, List<String> warnings) {
        this.file = records.data().path();
        this.header = records.header();
        this.perRecord = perRecord;
        this.rateHz = perRecord / header.recordSeconds();
        List<Signal> signals =
                header.signals().stream().filter(Signal::isAnnotations).toList();
        for (long record = 0; record < header.records() && !signals.isEmpty(); record++) {
            boolean stamped = false;
            for (Signal signal : signals) {
                long bytes = (long) signal.perRecord() * header.sampleBytes();
                if (bytes > MAX_RECORD_BYTES) {
                    throw EdfHeader.fault(file, "has over 16 MB of annotations in each record");
                }
                byte[] text = records.data().read(header.position(signal, record), (int) bytes);
                stamped |= parse(new String(text, UTF_8), record, signal.equals(signals.get(0)));
            }
            if (!stamped && header.discontinuous()) {
                throw EdfHeader.fault(file, "may have gaps, but record " + (record + 1) + " does not state its time");
            }
            if (runs.isEmpty()) {
                runs.put(0.0, 0L);
            }
        }
        if (damaged > 0) {
            warnings.add(file + ": damaged annotations were skipped (" + damaged + ").");
        }
    }

    /** Whether the text began with the record's time stamp. */
    private boolean parse(String text, long record, boolean keepsTime) {
        String[] entries = text.split("\0+");
        boolean stamped = false;
        for (int i = 0; i < entries.length; i++) {
            Matcher entry = ENTRY.matcher(entries[i]);
            if (!entry.matches()) {
                damaged += entries[i].isBlank() ? 0 : 1;
                continue;
            }
            double seconds = Double.parseDouble(entry.group(1));
            String[] texts = entry.group(2).split("\\x14", -1);
            if (keepsTime && i == 0 && texts[0].isEmpty()) {
                stamp(record, seconds);
                stamped = true;
            }
            // Whatever follows the last terminator was cut off, and "1" might have been "12".
            damaged += texts[texts.length - 1].isEmpty() ? 0 : 1;
            for (int t = 0; t < texts.length - 1; t++) {
                if (!texts[t].isBlank()) {
                    notes.add(new Annotation(seconds, texts[t].strip()));
                }
            }
            if (notes.size() > MAX_NOTES) {
                throw EdfHeader.fault(file, "has over " + MAX_NOTES + " annotations");
            }
        }
        return stamped;
    }

    private void stamp(long record, double seconds) {
        Map.Entry<Double, Long> run = runs.lastEntry();
        if (run == null) {
            runs.put(seconds, record);
            return;
        }
        double gap = seconds - run.getKey() - (record - run.getValue()) * header.recordSeconds();
        double slack = Math.max(0.5 / rateHz, header.discontinuous() ? 0 : CONTINUOUS_SLACK_SECONDS);
        if (gap > slack) {
            runs.put(seconds, record);
        } else if (gap < -slack && header.discontinuous()) {
            throw EdfHeader.fault(
                    file, Text.format("record %d begins %.4f s before the one before it ends", record + 1, -gap));
        }
    }

    List<Long> breaks() {
        return runs.values().stream().skip(1).map(record -> record * perRecord).toList();
    }

    List<Marker> markers() {
        return notes.stream().map(this::marker).toList();
    }

    private Marker marker(Annotation annotation) {
        // A note that rounds to a run's first sample belongs to that run.
        Map.Entry<Double, Long> run =
                Objects.requireNonNullElse(runs.floorEntry(annotation.seconds + 0.5 / rateHz), runs.firstEntry());
        long sample = run.getValue() * perRecord + Math.round((annotation.seconds - run.getKey()) * rateHz);
        Map.Entry<Double, Long> next = runs.higherEntry(run.getKey());
        Marker marker = TextCodes.marker(sample, annotation.text, true);
        // A trigger inside a gap has no sample, so it must not start a trial.
        return next != null && sample >= next.getValue() * perRecord
                ? new Marker(next.getValue() * perRecord, marker.code(), marker.text(), false)
                : marker;
    }
}
