package wavefive.ui.window.booth;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import javax.swing.JComponent;
import javax.swing.JTextArea;
import javax.swing.JTextField;
import org.jspecify.annotations.Nullable;
import wavefive.io.Text;
import wavefive.rig.bench.DeviceInventory;
import wavefive.rig.profile.Channels;
import wavefive.rig.profile.Output;
import wavefive.rig.profile.RigProfile;
import wavefive.ui.window.parts.Fields;
import wavefive.ui.window.parts.Picker;
import wavefive.ui.window.parts.WindowStyle;

/** The sound device, and which of its channels go to the earphones. */
final class SoundFields {
    static final List<Integer> CHANNELS = IntStream.rangeClosed(1, 16).boxed().toList();

    private static final String SHIPPED_LEVELS = "earphones/er-3a.json";

    private final JTextField name = Fields.text("booth name", "Such as Booth 1");
    private final Map<Output, String> descriptions = new HashMap<>();
    private final Picker<Output> device = new Picker<>("device", null, SoundFields::identity, List.of());
    private final JTextArea formats = WindowStyle.paragraph("Looking for sound devices…");
    private final Picker<Integer> rate =
            new Picker<>("rate", null, hertz -> hertz + " Hz", List.of(44_100, 48_000, 96_000));
    private final Picker<Integer> buffer = new Picker<>("buffer", null, ms -> ms + " ms", List.of(100, 200, 500, 1000));
    private final Picker<Integer> count = new Picker<>("channel count", null, String::valueOf, CHANNELS);
    private final Picker<Integer> left = new Picker<>("left", "None", String::valueOf, CHANNELS);
    private final Picker<Integer> right = new Picker<>("right", "None", String::valueOf, CHANNELS);
    private final JTextField delay = Fields.text("earphone delay", "About 1 with tubes");
    private final Picker<String> levels = new Picker<>(
            "reference levels",
            "None",
            file -> file.equals(SHIPPED_LEVELS) ? "ER-3A inserts" : file,
            List.of(SHIPPED_LEVELS));

    SoundFields(@Nullable RigProfile old) {
        device.onChoice(() -> formats.setText(descriptions.getOrDefault(device.chosen(), "")));
        rate.choose(old == null ? 48_000 : old.rateHz());
        buffer.choose(old == null ? 200 : bufferMs(old.output()));
        count.choose(old == null ? 4 : old.channels().count());
        left.choose(old == null ? Integer.valueOf(1) : old.channels().left());
        right.choose(old == null ? Integer.valueOf(2) : old.channels().right());
        if (old != null) {
            name.setText(old.name());
            device.choose(old.output());
            delay.setText(Text.number(old.earphoneDelayMs()));
            levels.choose(old.referenceLevels());
        }
    }

    JComponent component() {
        return Fields.down(
                Fields.labelled("The booth's name", name),
                Fields.labelled("Sound device", device.component()),
                formats,
                Fields.across(Fields.labelled("Rate", rate.component()), Fields.labelled("Buffer", buffer.component())),
                Fields.across(
                        Fields.labelled("Channels", count.component()),
                        Fields.labelled("Left ear on", left.component()),
                        Fields.labelled("Right ear on", right.component())),
                Fields.across(
                        Fields.labelled("Earphone delay (ms)", delay),
                        Fields.labelled("Levels for dB HL", levels.component())));
    }

    void offer(List<DeviceInventory.Found> found) {
        found.forEach(
                one -> descriptions.put(one.output(), one.description().replaceFirst(".*\": ", "It offers ") + "."));
        device.offer(found.stream().map(DeviceInventory.Found::output).toList());
        formats.setText(found.isEmpty() ? "No sound device was found. Plug one in, and open this page again." : "");
    }

    String name() {
        if (name.getText().isBlank()) {
            throw new IllegalArgumentException("Type the booth's name.");
        }
        return name.getText().strip();
    }

    int rateHz() {
        return rate.required("the rate");
    }

    Output output() {
        Output chosen = device.required("the sound device");
        int bufferMs = buffer.required("the buffer");
        if (chosen instanceof Output.XtAudio card) {
            return new Output.XtAudio(card.system(), card.device(), bufferMs, card.dropoutMs());
        }
        var card = (Output.JavaSound) chosen;
        return new Output.JavaSound(card.device(), card.bits(), bufferMs, card.dropoutMs());
    }

    Channels channels(List<Integer> triggers) {
        return new Channels(count.required("the number of channels"), left.chosen(), right.chosen(), triggers);
    }

    double earphoneDelayMs() {
        return Fields.number(delay, "the earphones' delay in ms, from 0 to 20", 0, 20);
    }

    @Nullable
    String referenceLevels() {
        return levels.chosen();
    }

    /** What tells one device from another. */
    static String identity(Output output) {
        return output instanceof Output.XtAudio card
                ? card.device() + " (" + card.system().name().replace("_EXCLUSIVE", ", exclusive") + ")"
                : ((Output.JavaSound) output).device() + " (Java Sound)";
    }

    private static int bufferMs(Output output) {
        return output instanceof Output.XtAudio card ? card.bufferMs() : ((Output.JavaSound) output).bufferMs();
    }
}
