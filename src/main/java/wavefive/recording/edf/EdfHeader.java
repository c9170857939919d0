package wavefive.recording.edf;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import wavefive.io.InputException;
import wavefive.io.Text;
import wavefive.recording.Acquisition.Passband;
import wavefive.recording.Channel;
import wavefive.recording.DataFile;

/**
 * The header of an EDF file (Kemp et al. 1992; Kemp and Olivan 2003), or of BioSemi's 24-bit form of it.
 *
 * @param byActiView whether it is a BDF file as BioSemi's recorder saves it
 * @param records the whole ones that the file holds, whatever it states
 */
record EdfHeader(
        int sampleBytes,
        boolean discontinuous,
        boolean byActiView,
        double recordSeconds,
        long recordBytes,
        long records,
        List<Signal> signals) {
    /** Of the fixed part, and of each signal's part. */
    private static final int PART_BYTES = 256;

    private static final int MAX_SIGNALS = 4096;

    static EdfHeader read(DataFile data, List<String> warnings) {
        var fixed = Fields.read(data, 0, 1);
        int sampleBytes = fixed.bytes[0] == (byte) 0xFF ? 3 : 2;
        int count = fixed.whole("The number of signals", 252, 4, 0, 1, MAX_SIGNALS);
        int headerBytes = PART_BYTES * (count + 1);
        if (fixed.number("The header's length", 184, 8, 0, 0, 1e8) != headerBytes) {
            throw fault(data.path(), "its header's length does not fit its " + Text.count(count, "signal"));
        }
        double recordSeconds = fixed.number("A record's duration", 244, 8, 0, 1e-6, 1e6);
        var fields = Fields.read(data, PART_BYTES, count);
        List<Signal> signals = new ArrayList<>();
        long recordBytes = 0;
        for (int i = 0; i < count; i++) {
            Signal signal = signal(fields, i, recordBytes, warnings);
            signals.add(signal);
            recordBytes += (long) signal.perRecord() * sampleBytes;
        }
        long records = (data.size() - headerBytes) / recordBytes;
        if (records == 0 || signals.stream().allMatch(Signal::isAnnotations)) {
            throw fault(data.path(), "holds no whole record of samples");
        }
        int stated = fixed.whole("The number of records", 236, 8, 0, -1, Integer.MAX_VALUE);
        if (stated != records || (data.size() - headerBytes) % recordBytes != 0) {
            warnings.add(Text.format(
                    "%s was cut short or never closed: it holds %s, and its header states %d. What it holds was read.",
                    data.path(), Text.count(records, "whole record"), stated));
        }
        boolean discontinuous = fixed.text(192, 44, 0).matches("(?s)[EB]DF\\+D.*");
        // Programs that export a recording leave the transducer empty, or write BDF+.
        boolean byActiView = sampleBytes == 3
                && fixed.text(192, 44, 0).equals("24BIT")
                && IntStream.range(0, count)
                        .anyMatch(i -> fields.text(16, 80, i).matches("(?i)Active Electrode.*"));
        return new EdfHeader(
                sampleBytes, discontinuous, byActiView, recordSeconds, recordBytes, records, List.copyOf(signals));
    }

    private static Signal signal(Fields fields, int i, long firstByte, List<String> warnings) {
        var channel = new Channel(fields.text(0, 16, i), fields.text(96, 8, i));
        String of = " of signal " + (i + 1);
        int perRecord = fields.whole("The number of samples" + of, 216, 8, i, 1, Integer.MAX_VALUE);
        if (channel.isTriggerLines() || Signal.isAnnotations(channel)) {
            return new Signal(channel, perRecord, firstByte, 1, 0, Passband.OPEN);
        }
        double low = fields.number("The physical minimum" + of, 104, 8, i, -1e12, 1e12);
        double high = fields.number("The physical maximum" + of, 112, 8, i, -1e12, 1e12);
        int storedLow = fields.whole("The digital minimum" + of, 120, 8, i, -(1 << 24), 1 << 24);
        int storedHigh = fields.whole("The digital maximum" + of, 128, 8, i, -(1 << 24), 1 << 24);
        if (low == high || storedLow == storedHigh) {
            warnings.add(
                    fields.file + ": " + channel.name() + " has an empty range, so it cannot be read as a voltage.");
            return new Signal(new Channel(channel.name(), ""), perRecord, firstByte, 1, 0, Passband.OPEN);
        }
        double unit = channel.microvoltsPerUnit().orElse(1);
        double gain = (high - low) / (storedHigh - storedLow);
        return new Signal(
                channel,
                perRecord,
                firstByte,
                unit * gain,
                unit * (low - gain * storedLow),
                Prefiltering.passband(fields.text(136, 80, i)));
    }

    long position(Signal signal, long record) {
        return PART_BYTES * (signals.size() + 1L) + record * recordBytes + signal.firstByte();
    }

    static InputException fault(Path file, String cause) {
        return new InputException(file, cause + ". Check that it is an undamaged EDF or BDF file, or copy it again.");
    }

    /** Columns of text: each field stands once for every one of {@code count} parts before the next field begins. */
    private record Fields(Path file, byte[] bytes, int count) {
        static Fields read(DataFile data, int position, int count) {
            if (data.size() < position + (long) count * PART_BYTES) {
                throw fault(data.path(), "ends inside its header");
            }
            return new Fields(data.path(), data.read(position, count * PART_BYTES), count);
        }

        String text(int column, int width, int part) {
            int from = column * count + part * width;
            // The format asks for ASCII, but µ is found in both of these.
            String text = new String(bytes, from, width, UTF_8);
            return (text.contains("\uFFFD") ? new String(bytes, from, width, ISO_8859_1) : text)
                    .replaceAll("\\p{Cc}", " ")
                    .strip();
        }

        double number(String what, int column, int width, int part, double least, double most) {
            String text = text(column, width, part);
            try {
                double value = Double.parseDouble(text.replace(',', '.'));
                if (value >= least && value <= most) {
                    return value;
                }
            } catch (NumberFormatException e) {
                throw fault(file, what + " is \"" + text + "\", which is not a number");
            }
            throw fault(file, what + " is " + text + ", which no recording can have");
        }

        int whole(String what, int column, int width, int part, int least, int most) {
            double value = number(what, column, width, part, least, most);
            if (value != Math.rint(value)) {
                throw fault(file, what + " is " + value + ", which is not a whole number");
            }
            return (int) value;
        }
    }
}
