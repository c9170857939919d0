package wavefive.ui.window.booth;

import java.awt.Dimension;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.swing.JButton;
import javax.swing.JComponent;
import javax.swing.JTextArea;
import javax.swing.JTextField;
import org.jspecify.annotations.Nullable;
import wavefive.io.Text;
import wavefive.rig.profile.EegStream;
import wavefive.rig.profile.RigProfile;
import wavefive.session.stream.StreamProbe;
import wavefive.session.stream.StreamRecorder;
import wavefive.ui.window.parts.Background;
import wavefive.ui.window.parts.Fields;
import wavefive.ui.window.parts.Picker;
import wavefive.ui.window.parts.WindowStyle;

/** Where the EEG comes from, and which of its channels carry the ABR. */
final class EegFields {
    private final RigProfile.@Nullable Eeg old;
    private final Consumer<String> complain;
    private final Picker<EegStream.Protocol> source =
            new Picker<>("EEG source", "A file afterwards", EegFields::label, List.of(EegStream.Protocol.values()));
    private final JTextField host = Fields.text("host", "");
    private final JTextField port = Fields.text("port", "The usual");
    private final JTextField streamName = Fields.text("stream name", "The only one");
    private final JTextField triggerChannel = Fields.text("stream's trigger channel", "The usual");
    private final Picker<Integer> sentRate =
            new Picker<>("sent rate", null, hertz -> hertz + " Hz", List.of(2048, 4096, 8192, 16_384));
    private final JTextField sentChannels = Fields.text("sent channels", "A1-A32, EXG1-EXG8");
    private final JButton find = Fields.small("Find", this::find);
    private final JTextArea found = WindowStyle.paragraph("");
    private final JTextField abrChannels = Fields.text("ABR channels", "Such as Cz");
    private final JTextField reference = Fields.text("reference", "None: the amplifier's own");
    private final Picker<String> addAbr = adder("add ABR channel", abrChannels);
    private final Picker<String> addReference = adder("add reference", reference);
    private final Picker<Integer> mains = new Picker<>("mains", null, hertz -> hertz + " Hz", List.of(50, 60));
    private final JComponent address = Fields.beside(
            Fields.across(Fields.labelled("Its computer", host), Fields.labelled("Port", port)),
            Fields.labelled(" ", find));
    private final JComponent ofLsl = Fields.across(
            Fields.labelled("Stream's name", streamName), Fields.labelled("Trigger channel", triggerChannel));
    private final JComponent ofActiView = Fields.across(
            Fields.labelled("It sends at", sentRate.component()), Fields.labelled("These channels", sentChannels));

    EegFields(RigProfile.@Nullable Eeg old, Consumer<String> complain) {
        this.old = old;
        this.complain = complain;
        source.onChoice(() -> {
            address.setVisible(source.chosen() != null);
            ofLsl.setVisible(source.chosen() == EegStream.Protocol.LSL);
            ofActiView.setVisible(source.chosen() == EegStream.Protocol.ACTI_VIEW);
            found.setVisible(false);
            port.setText("");
        });
        EegStream stream = old == null ? null : old.stream();
        source.choose(stream == null ? null : stream.protocol());
        host.setText(stream == null ? "127.0.0.1" : stream.host());
        if (stream != null) {
            port.setText(Objects.toString(stream.port(), ""));
            streamName.setText(stream.name());
            triggerChannel.setText(stream.triggerChannel());
            sentRate.choose(stream.rateHz());
            sentChannels.setText(String.join(", ", Objects.requireNonNullElse(stream.channels(), List.of())));
        }
        if (old != null) {
            abrChannels.setText(String.join(", ", old.abrChannels()));
            reference.setText(String.join(", ", old.reference()));
            mains.choose(old.mainsHz());
        }
    }

    JComponent component() {
        return Fields.down(
                Fields.across(
                        Fields.labelled("Source", source.component()), Fields.labelled("Mains", mains.component())),
                address,
                ofLsl,
                ofActiView,
                found,
                Fields.labelled("ABR channels", Fields.beside(abrChannels, addAbr.component())),
                Fields.labelled("Less the mean of", Fields.beside(reference, addReference.component())));
    }

    RigProfile.Eeg eeg() {
        if (names(abrChannels).isEmpty()) {
            throw new IllegalArgumentException("Name the channels that carry the ABR.");
        }
        return new RigProfile.Eeg(
                names(abrChannels),
                names(reference),
                mains.required("the mains frequency"),
                old == null ? null : old.recorderFolder(),
                old == null ? null : old.triggerMask(),
                old == null ? null : old.responseShift(),
                old == null ? null : old.audioChannel(),
                source.chosen() == null ? null : stream());
    }

    private EegStream stream() {
        EegStream.Protocol protocol = source.required("the source");
        boolean lsl = protocol == EegStream.Protocol.LSL;
        boolean actiView = protocol == EegStream.Protocol.ACTI_VIEW;
        if (actiView && names(sentChannels).isEmpty()) {
            throw new IllegalArgumentException("Name the channels that ActiView sends, without the status.");
        }
        return new EegStream(
                protocol,
                host.getText().strip(),
                port.getText().isBlank() ? null : Fields.wholeNumber(port, "the port, from 1 to 65535", 65_535),
                lsl && !streamName.getText().isBlank() ? streamName.getText().strip() : null,
                lsl && !triggerChannel.getText().isBlank()
                        ? triggerChannel.getText().strip()
                        : null,
                actiView ? sentRate.required("the rate that ActiView sends") : null,
                actiView ? names(sentChannels) : null);
    }

    private void find() {
        EegStream stream;
        try {
            stream = stream();
        } catch (IllegalArgumentException e) {
            complain.accept(String.valueOf(e.getMessage()));
            return;
        }
        find.setEnabled(false);
        found.setVisible(true);
        found.setText("Listening…");
        Background.run(
                () -> StreamProbe.require(stream, List.of(), StreamRecorder.PATIENCE),
                layout -> {
                    find.setEnabled(true);
                    found.setText("Found " + Text.count(layout.channels().size(), "channel") + " at "
                            + Text.number(layout.rateHz()) + " Hz. " + String.join(" ", layout.notes()));
                    addAbr.offer(layout.channels());
                    addReference.offer(layout.channels());
                },
                cause -> {
                    find.setEnabled(true);
                    found.setVisible(false);
                    complain.accept(cause);
                });
    }

    /** Adds a channel that was found to a field. */
    private static Picker<String> adder(String name, JTextField field) {
        var picker = new Picker<String>(name, "Add", channel -> channel, List.of());
        picker.component().setPreferredSize(new Dimension(110, 0));
        picker.onChoice(() -> {
            String channel = picker.chosen();
            if (channel != null) {
                field.setText(Stream.concat(names(field).stream(), Stream.of(channel))
                        .distinct()
                        .collect(Collectors.joining(", ")));
                picker.choose(null);
            }
        });
        return picker;
    }

    private static List<String> names(JTextField field) {
        return Arrays.stream(field.getText().split("[,;]"))
                .map(String::strip)
                .filter(name -> !name.isEmpty())
                .toList();
    }

    private static String label(EegStream.Protocol protocol) {
        return switch (protocol) {
            case RDA -> "Brain Products (RDA)";
            case LSL -> "Lab Streaming Layer";
            case ACTI_VIEW -> "BioSemi ActiView";
        };
    }
}
