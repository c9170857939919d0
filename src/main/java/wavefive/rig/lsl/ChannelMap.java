package wavefive.rig.lsl;

import java.net.ProtocolException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import wavefive.rig.stream.BlockBuilder;
import wavefive.rig.stream.Message;

/** Which channel of an LSL stream has the triggers, and what the others are in microvolts. */
final class ChannelMap {
    /** What the connectors of BioSemi and Brain Products call it. */
    private static final Pattern TRIGGER_LABEL = Pattern.compile("(?i)Trig1|Markers|triggerStream|Status");

    private final Message.Start layout;
    private final int trigger;
    private final double[] gains;

    private ChannelMap(Message.Start layout, int trigger, double[] gains) {
        this.layout = layout;
        this.trigger = trigger;
        this.gains = gains;
    }

    /** Empty if it has no trigger channel. A channel without a label is called by its number, from 1. */
    static Optional<ChannelMap> of(StreamInfo info, @Nullable String triggerChannel) throws ProtocolException {
        List<StreamInfo.Described> all = IntStream.range(0, info.channelCount())
                .mapToObj(c ->
                        c < info.described().size() ? info.described().get(c) : new StreamInfo.Described("", "", "", 1))
                .toList();
        List<String> labels = IntStream.range(0, all.size())
                .mapToObj(c -> all.get(c).label().isEmpty()
                        ? String.valueOf(c + 1)
                        : all.get(c).label())
                .toList();
        int trigger = IntStream.range(0, all.size())
                .filter(c -> triggerChannel == null
                        ? TRIGGER_LABEL.matcher(labels.get(c)).matches()
                                || all.get(c).type().equalsIgnoreCase("Trigger")
                        : labels.get(c).equalsIgnoreCase(triggerChannel.strip()))
                .findFirst()
                .orElse(-1);
        if (trigger < 0) {
            return Optional.empty();
        }
        if (all.size() == 1) {
            throw new ProtocolException("\"" + info.name() + "\" has triggers, but no EEG");
        }
        List<String> names = new ArrayList<>();
        List<String> unitless = new ArrayList<>();
        double[] gains = new double[all.size()];
        for (int c = 0; c < gains.length; c++) {
            OptionalDouble unit = microvoltsIn(all.get(c).unit());
            gains[c] = all.get(c).scale() * unit.orElse(1);
            if (c == trigger) {
                continue;
            }
            if (!Double.isFinite(gains[c]) || gains[c] == 0) {
                throw new ProtocolException("it claims a scaling factor of " + gains[c]);
            }
            names.add(labels.get(c));
            if (unit.isEmpty()) {
                unitless.add(labels.get(c));
            }
        }
        List<String> notes = new ArrayList<>(
                List.of("The triggers of \"" + info.name() + "\" are taken from " + labels.get(trigger) + "."));
        if (!unitless.isEmpty()) {
            notes.add("It states no voltage for "
                    + (unitless.size() == names.size() ? "any channel" : String.join(", ", unitless))
                    + ", so µV are assumed.");
        }
        return Optional.of(new ChannelMap(
                new Message.Start(info.rateHz(), List.copyOf(names), List.copyOf(notes)), trigger, gains));
    }

    private static OptionalDouble microvoltsIn(String unit) {
        return switch (unit.toLowerCase(Locale.ROOT).replaceFirst("s$", "")) {
            case "nanovolt", "nv" -> OptionalDouble.of(1e-3);
            case "microvolt", "uv", "µv", "μv" -> OptionalDouble.of(1);
            case "millivolt", "mv" -> OptionalDouble.of(1e3);
            case "volt", "v" -> OptionalDouble.of(1e6);
            default -> OptionalDouble.empty();
        };
    }

    Message.Start layout() {
        return layout;
    }

    /** With the trigger channel. */
    int count() {
        return gains.length;
    }

    void addTo(BlockBuilder block, double[] values) throws ProtocolException {
        if (values[trigger] != Math.rint(values[trigger])) {
            throw new ProtocolException(
                    "its trigger channel holds fractions, not codes. Switch off resampling in the connector, and check triggerChannel");
        }
        float[] sample = new float[values.length - 1];
        for (int i = 0; i < sample.length; i++) {
            int c = i < trigger ? i : i + 1;
            sample[i] = (float) (values[c] * gains[c]);
        }
        block.add(sample, (int) (long) values[trigger]);
    }
}
