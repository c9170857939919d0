package wavefive.recording.edf;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.ObjLongConsumer;
import java.util.stream.Collectors;
import wavefive.io.Text;
import wavefive.recording.Acquisition;
import wavefive.recording.Acquisition.Passband;
import wavefive.recording.Channel;
import wavefive.recording.DataFile;
import wavefive.recording.Marker;
import wavefive.recording.Recording;
import wavefive.recording.TriggerDecoding;
import wavefive.recording.bids.Sidecars;
import wavefive.recording.trigger.TextCodes;
import wavefive.recording.trigger.TriggerLines;

/** An EDF, EDF+, BDF or BDF+ file. Its rate is that of its fastest signal, and slower ones are interpolated. */
public final class EdfRecording implements Recording {
    private final Records records;
    private final List<Signal> signals;
    private final List<Channel> channels;
    private final int perRecord;
    private final List<Marker> markers;
    private final List<Long> breaks;
    private final Acquisition acquisition;
    private final List<String> warnings;

    private EdfRecording(DataFile data, TriggerDecoding decoding) {
        List<String> oddities = new ArrayList<>();
        records = new Records(data, EdfHeader.read(data, oddities));
        signals = records.header().signals().stream()
                .filter(signal -> !signal.isAnnotations())
                .toList();
        channels = signals.stream().map(Signal::channel).toList();
        perRecord = signals.stream().mapToInt(Signal::perRecord).max().orElseThrow();
        var annotations = new Annotations(records, perRecord, oddities);
        List<Marker> events = new ArrayList<>(TextCodes.decode(annotations.markers(), decoding));
        var gaps = new TreeSet<>(annotations.breaks());
        signals.stream()
                .filter(signal -> signal.channel().isTriggerLines())
                .findFirst()
                .ifPresent(status -> events.addAll(triggers(status, decoding, gaps, oddities)));
        events.sort(Comparator.comparingLong(Marker::sample));
        long slower = signals.stream()
                .filter(signal -> signal.perRecord() < perRecord)
                .count();
        if (slower > 0) {
            oddities.add(Text.format(
                    "%s has %s slower than its %s Hz. They are interpolated, and lack the higher frequencies.",
                    file(), Text.count(slower, "channel"), Text.number(rateHz())));
        }
        markers = List.copyOf(events);
        breaks = List.copyOf(gaps);
        Map<String, Passband> passbands = signals.stream()
                .collect(Collectors.toMap(signal -> signal.channel().name(), Signal::passband, Passband::narrowedBy));
        var own = new Acquisition(passbands, Set.of(), null, records.header().byActiView());
        acquisition = Sidecars.addTo(own, file(), channels, rateHz(), oddities);
        warnings = List.copyOf(oddities);
    }

    public static Recording open(Path file, TriggerDecoding decoding) {
        var data = new DataFile(file);
        try {
            return new EdfRecording(data, decoding);
        } catch (RuntimeException e) {
            data.close();
            throw e;
        }
    }

    /** Adds the pauses that the channel shows to {@code gaps}. */
    private List<Marker> triggers(Signal status, TriggerDecoding decoding, Set<Long> gaps, List<String> oddities) {
        if (records.header().sampleBytes() == 2 && decoding.mask() == TriggerDecoding.DEFAULT.mask()) {
            // EDF defines no such channel, and a converter may have rescaled it.
            oddities.add(file() + ": its Status channel was not decoded. If it holds triggers, give --trigger-mask.");
            return List.of();
        }
        var lines = new TriggerLines(file(), decoding);
        var pauses = new Pauses();
        long total = records.samplesOf(status);
        for (long from = 0; from < total; from += Records.BLOCK_SAMPLES) {
            int[] stored = records.stored(status, from, (int) Math.min(Records.BLOCK_SAMPLES, total - from));
            lines.add(stored);
            pauses.add(stored);
        }
        double ratio = (double) perRecord / status.perRecord();
        pauses.ends().forEach(end -> gaps.add(Math.round((double) end * ratio)));
        return lines.markers(rateHz() / ratio, oddities).stream()
                .map(own -> new Marker(Math.round(own.sample() * ratio), own.code(), own.text(), true))
                .toList();
    }

    @Override
    public float[][] read(List<Integer> channels, long from, int count) {
        Objects.checkFromIndexSize(from, count, samples());
        return channels.stream()
                .map(signals::get)
                .map(signal -> signal.perRecord() == perRecord || count == 0
                        ? signal.scaled(records.stored(signal, from, count))
                        : interpolated(signal, from, count))
                .toArray(float[][]::new);
    }

    /** Linear, since holding each value would delay the signal by half of its own sample. */
    private float[] interpolated(Signal signal, long from, int count) {
        double step = (double) signal.perRecord() / perRecord;
        long first = (long) (from * step);
        long end = Math.min(records.samplesOf(signal), (long) ((from + count - 1) * step) + 2);
        float[] own = signal.scaled(records.stored(signal, first, (int) (end - first)));
        float[] values = new float[count];
        for (int i = 0; i < count; i++) {
            double at = (from + i) * step - first;
            int below = (int) at;
            values[i] = (float) (own[below] + (at - below) * (own[Math.min(below + 1, own.length - 1)] - own[below]));
        }
        return values;
    }

    @Override
    public void scan(ObjLongConsumer<float[][]> sink) {
        int length = Math.max(1, SCAN_VALUES / signals.size());
        for (long from = 0; from < samples(); from += length) {
            long to = Math.min(samples(), from + length);
            float[][] block = new float[signals.size()][];
            for (int c = 0; c < block.length; c++) {
                Signal signal = signals.get(c);
                long first = ownSample(signal, from);
                block[c] = signal.scaled(records.stored(signal, first, (int) (ownSample(signal, to) - first)));
            }
            sink.accept(block, to - from);
        }
    }

    private long ownSample(Signal signal, long sample) {
        return sample / perRecord * signal.perRecord() + sample % perRecord * signal.perRecord() / perRecord;
    }

    @Override
    public Path file() {
        return records.data().path();
    }

    @Override
    public double rateHz() {
        return perRecord / records.header().recordSeconds();
    }

    @Override
    public double storedRateHz(int channel) {
        return signals.get(channel).perRecord() / records.header().recordSeconds();
    }

    @Override
    public long samples() {
        return records.header().records() * perRecord;
    }

    @Override
    public List<Channel> channels() {
        return channels;
    }

    @Override
    public List<Marker> markers() {
        return markers;
    }

    @Override
    public List<Long> breaks() {
        return breaks;
    }

    @Override
    public Acquisition acquisition() {
        return acquisition;
    }

    @Override
    public List<String> warnings() {
        return warnings;
    }

    @Override
    public void close() {
        records.data().close();
    }
}
