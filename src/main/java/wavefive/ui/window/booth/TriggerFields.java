package wavefive.ui.window.booth;

import java.util.List;
import java.util.stream.Stream;
import javax.swing.JComponent;
import javax.swing.JTextField;
import org.jspecify.annotations.Nullable;
import wavefive.rig.profile.RigProfile;
import wavefive.rig.profile.SerialBox;
import wavefive.rig.profile.Trigger;
import wavefive.ui.window.parts.Fields;
import wavefive.ui.window.parts.Picker;
import wavefive.ui.window.parts.WindowStyle;

/** How the trials are marked in the EEG. */
final class TriggerFields {
    private static final Trigger DIGITAL = new Trigger.DigitalCode();
    private static final Trigger PULSES = new Trigger.AnaloguePulse(0.5, 10, Trigger.Sign.POSITIVE, 1);

    private final @Nullable RigProfile old;
    private final Picker<Trigger> kind;
    private final Picker<Integer> first =
            new Picker<>("trigger channel", "None", String::valueOf, SoundFields.CHANNELS);
    private final Picker<Integer> second =
            new Picker<>("second trigger channel", "None", String::valueOf, SoundFields.CHANNELS);
    private final JTextField marker = Fields.text("marker code", "");
    private final JComponent markerRow = Fields.labelled("The code that the amplifier records for a pulse", marker);
    private final Picker<String> port = new Picker<>("serial port", "No box", name -> name, List.of());
    private final Picker<SerialBox.Protocol> box =
            new Picker<>("serial box", null, TriggerFields::label, List.of(SerialBox.Protocol.values()));
    private final JComponent boxRow = Fields.labelled("Kind of box", box.component());

    TriggerFields(@Nullable RigProfile old) {
        this.old = old;
        Trigger pulses = old != null && old.trigger() instanceof Trigger.AnaloguePulse ? old.trigger() : PULSES;
        kind = new Picker<>(
                "trigger kind",
                null,
                one -> one.equals(DIGITAL) ? "Digital codes (S/PDIF box)" : "Analogue pulses",
                List.of(DIGITAL, pulses));
        marker.setText(String.valueOf(((Trigger.AnaloguePulse) pulses).markerCode()));
        kind.onChoice(() -> markerRow.setVisible(kind.chosen() instanceof Trigger.AnaloguePulse));
        port.onChoice(() -> boxRow.setVisible(port.chosen() != null));
        kind.choose(old == null ? DIGITAL : old.trigger());
        List<Integer> channels = old == null ? List.of(3) : old.channels().triggers();
        first.choose(channels.isEmpty() ? null : channels.get(0));
        second.choose(channels.size() < 2 ? null : channels.get(1));
        SerialBox serial = old == null ? null : old.serial();
        port.choose(serial == null ? null : serial.port());
        box.choose(serial == null ? null : serial.protocol());
    }

    JComponent component() {
        return Fields.down(
                Fields.across(
                        Fields.labelled("On sound channel", first.component()),
                        Fields.labelled("And on", second.component())),
                Fields.labelled("Sent as", kind.component()),
                markerRow,
                Fields.labelled("Serial trigger box on", port.component()),
                boxRow,
                WindowStyle.paragraph(
                        "An ABR needs triggers on a sound channel. A serial box can name the trials, but is milliseconds off."));
    }

    void offer(List<String> ports) {
        port.offer(ports);
    }

    /** The form has room for two. Any further ones of the profile stay. */
    List<Integer> channels() {
        return Stream.concat(
                        Stream.of(first, second).flatMap(picker -> Stream.ofNullable(picker.chosen())),
                        Stream.ofNullable(old)
                                .flatMap(rig ->
                                        rig.channels().triggers().stream().skip(2)))
                .toList();
    }

    Trigger trigger() {
        Trigger chosen = kind.required("how the triggers are sent");
        return chosen instanceof Trigger.AnaloguePulse pulse
                ? new Trigger.AnaloguePulse(
                        pulse.height(),
                        pulse.lengthMs(),
                        pulse.sign(),
                        Fields.wholeNumber(marker, "a pulse's code, from 1 to 255", 255))
                : chosen;
    }

    @Nullable
    SerialBox serial() {
        String name = port.chosen();
        if (name == null) {
            return null;
        }
        SerialBox.Protocol protocol = box.required("the kind of box");
        SerialBox before = old == null ? null : old.serial();
        return before != null && before.protocol() == protocol
                ? new SerialBox(name, protocol, before.baud(), before.pulseMs())
                : new SerialBox(name, protocol, null, 10);
    }

    private static String label(SerialBox.Protocol protocol) {
        return switch (protocol) {
            case TRIGGER_BOX -> "Brain Products TriggerBox";
            case TRIGGER_BOX_PLUS -> "Brain Products TriggerBox Plus";
            case BIOSEMI -> "BioSemi USB trigger";
            case MMBT_S -> "Neurospec MMBT-S";
            case BBTK -> "Black Box ToolKit USB TTL";
            case CEDRUS_XID -> "Cedrus c-pod, StimTracker or pad";
            case GENERIC_BYTE -> "One byte a code (Arduino)";
        };
    }
}
