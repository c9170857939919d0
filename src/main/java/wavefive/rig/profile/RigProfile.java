package wavefive.rig.profile;

import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import wavefive.io.Text;
import wavefive.io.json.Default;
import wavefive.io.json.FormatVersion;
import wavefive.io.json.Help;
import wavefive.io.json.JsonFile;
import wavefive.io.json.Range;
import wavefive.io.json.Size;
import wavefive.recording.TriggerDecoding;
import wavefive.sound.Ear;

/** One booth's equipment, as a file in the folder {@code hardware} describes it. */
@FormatVersion(1)
@Help("One booth's equipment: sound output, wiring, calibration and EEG.")
public record RigProfile(
        @Default("1") @Range(min = 1, max = 1) @Help("The version of this file's format.")
        int formatVersion,

        @Size(min = 1, max = 200) @Help("Shown to the operator and in the report.")
        String name,

        @Default("48000")
        @Range(min = 16_000, max = 192_000)
        @Help("The sampling rate that the sound device is set to.")
        int rateHz,

        @Help("Where the sound goes.") Output output,

        @Help("What is wired to each channel of the output. The first channel is 1.")
        Channels channels,

        @Default("\"digitalCode\"") @Help("How the trigger channels carry a code.")
        Trigger trigger,

        @Help("For each ear, the dB SPL that a 1 kHz sine of digital RMS 1 would give.") @Nullable
        Calibration calibration,

        @Range(min = 0, max = 20) @Help("From a trigger to its sound at the eardrum: about 1 for tube earphones.")
        double earphoneDelayMs,

        @Help("What the analysis needs to know of the recording.")
        Eeg eeg,

        @Default("{}") @Help("The ceilings that protect the listener's hearing.")
        Limits limits,

        @Range(min = 1, max = 16) @Help("The listener's monitor, as `wavefive rig list` numbers them.") @Nullable
        Integer listenerMonitor,

        @Help("A trigger box on a serial port.") @Nullable SerialBox serial,

        @Help("A Cedrus response pad.") @Nullable ResponsePad responsePad,

        @Size(min = 1, max = 1000)
        @Help(
                "The file of the earphones' reference levels for dB HL and dB nHL, such as earphones/er-3a.json. It is sought beside this file, then among those that ship.")
        @Nullable
        String referenceLevels,

        @Help("Written by `wavefive rig test --timing`.") @Nullable
        TimingResult timingCheck,

        @Help("Written by `wavefive rig test --control`.") @Nullable
        ControlResult controlRun) {

    public record Eeg(
            @Size(min = 1, max = 256) @Help("The channels that are averaged for the ABR.")
            List<String> abrChannels,

            @Default("[]")
            @Size(max = 256)
            @Help("The channels whose mean is subtracted from each ABR channel. A BioSemi needs them.")
            List<String> reference,

            @Range(min = 50, max = 60) @Help("The mains frequency: 50 or 60.")
            int mainsHz,

            @Size(min = 1, max = 1000)
            @Help("Where the EEG recorder saves its files, so that the report can find them.")
            @Nullable
            String recorderFolder,

            @Range(min = 1, max = 65535)
            @Help("The trigger lines that count, such as 255 for the lowest eight. Default: all.")
            @Nullable
            Integer triggerMask,

            @Range(min = 0, max = 15)
            @Help("Rebuilds codes whose bits from this one up the recorder saves as R markers.")
            @Nullable
            Integer responseShift,

            @Size(min = 1, max = 200)
            @Help("The channel that records the sound itself. The analysis then times the trials by it.")
            @Nullable
            String audioChannel,

            @Help("The recorder's stream, which is saved in the session and analysed live. A virtual rig takes {}.")
            @Nullable
            EegStream stream) {
        public Eeg {
            abrChannels = List.copyOf(abrChannels);
            if (!abrChannels.stream().map(String::strip).allMatch(Text::isName)) {
                throw new IllegalArgumentException("Each of abrChannels needs " + Text.NAME_RULE + ".");
            }
            if (new HashSet<>(abrChannels).size() < abrChannels.size()) {
                throw new IllegalArgumentException("abrChannels names a channel twice. Name each once.");
            }
            if (audioChannel != null && abrChannels.contains(audioChannel)) {
                throw new IllegalArgumentException("audioChannel is one of the abrChannels. Give the sound its own.");
            }
            reference = List.copyOf(reference);
            if (!reference.stream().map(String::strip).allMatch(Text::isName)) {
                throw new IllegalArgumentException("Each channel of reference needs " + Text.NAME_RULE + ".");
            }
            Set<String> subtracted = spellings(reference);
            if (subtracted.size() < reference.size()) {
                throw new IllegalArgumentException("reference names a channel twice. Name each once.");
            }
            if (subtracted.equals(spellings(abrChannels))) {
                throw new IllegalArgumentException("reference names the same channels as abrChannels, so nothing would"
                        + " be left. Name the vertex in abrChannels, and the mastoids or earlobes in reference.");
            }
            if (audioChannel != null && subtracted.contains(audioChannel.strip())) {
                throw new IllegalArgumentException("audioChannel is part of the reference. Give the sound its own.");
            }
            if (mainsHz != 50 && mainsHz != 60) {
                throw new IllegalArgumentException("mainsHz must be 50 or 60, not " + mainsHz + ".");
            }
        }

        /** The channels that the analysis cannot do without. */
        public List<String> neededChannels() {
            return Stream.of(abrChannels.stream(), reference.stream(), Stream.ofNullable(audioChannel))
                    .flatMap(names -> names.map(String::strip))
                    .distinct()
                    .toList();
        }

        public TriggerDecoding triggers() {
            return new TriggerDecoding(
                    triggerMask == null ? TriggerDecoding.DEFAULT.mask() : triggerMask,
                    responseShift == null ? 0 : responseShift);
        }

        /** As a recording's channels are looked up: in any letter case. */
        private static Set<String> spellings(List<String> channels) {
            var names = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
            channels.forEach(channel -> names.add(channel.strip()));
            return names;
        }
    }

    public RigProfile {
        if (output instanceof Output.Virtual && calibration == null) {
            throw new IllegalArgumentException(
                    "A virtual rig needs a calibration, which sets how loud its listener hears the sound.");
        }
        for (Ear ear : channels.ears()) {
            if (calibration != null && !calibration.covers(ear)) {
                throw new IllegalArgumentException(
                        "The " + ear.word() + " ear is wired, but the calibration has no level for it."
                                + " Remove the calibration, and run `wavefive rig calibrate RIG`.");
            }
        }
        if (channels.triggers().isEmpty() && serial == null) {
            throw new IllegalArgumentException("Nothing would mark the trials in the EEG."
                    + " Name a channel in channels.triggers, or a box in serial.");
        }
        if (output instanceof Output.Virtual
                && calibration != null
                && (calibration.leftResponseDb() != null || calibration.rightResponseDb() != null)) {
            throw new IllegalArgumentException(
                    "The virtual booth's earphones are flat. Remove leftResponseDb and rightResponseDb.");
        }
        if (output instanceof Output.Virtual && (serial != null || responsePad != null)) {
            throw new IllegalArgumentException("The virtual booth has no serial ports. Remove serial and responsePad.");
        }
        if (output instanceof Output.Virtual
                && eeg.stream() != null
                && !eeg.stream().equals(EegStream.DEFAULT)) {
            throw new IllegalArgumentException("The virtual booth chooses its own port. Write eeg.stream as {}.");
        }
        if (output instanceof Output.Virtual booth) {
            var names = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
            names.addAll(eeg.abrChannels());
            for (String channel : booth.amplifier().scalpChannels()) {
                if (!names.add(channel)) {
                    throw new IllegalArgumentException(
                            channel + " stands twice among scalpChannels and abrChannels. Name each channel once.");
                }
            }
            for (String channel : eeg.reference()) {
                if (!names.contains(channel.strip())) {
                    throw new IllegalArgumentException("The virtual booth does not record the reference " + channel
                            + ". Add it to scalpChannels, or remove it: the booth's channels are referenced already.");
                }
            }
        }
        if (serial != null) {
            serial.requireFits(channels.triggers().isEmpty() ? null : trigger, responsePad);
        }
        if (output instanceof Output.JavaSound card
                && card.bits() < 24
                && !channels.triggers().isEmpty()
                && trigger instanceof Trigger.DigitalCode) {
            throw new IllegalArgumentException("With 16 bits the digital trigger codes are lost."
                    + " Set bits to 24 or 32, use an xtAudio output, or set trigger to analoguePulse.");
        }
    }

    public static RigProfile read(Path file) {
        return JsonFile.read(file, RigProfile.class);
    }

    /** The faults that the timing check and the control run found, as sentences. */
    public List<String> doubts() {
        return Stream.concat(
                        Stream.ofNullable(timingCheck).flatMap(found -> found.doubts(earphoneDelayMs).stream()),
                        Stream.ofNullable(controlRun).flatMap(found -> found.doubts().stream()))
                .toList();
    }

    /** Whether the stream carries codes, which need 24 unchanged bits. */
    public boolean carriesDigitalCodes() {
        return !channels.triggers().isEmpty() && trigger instanceof Trigger.DigitalCode;
    }

    /** Whether it names no reference although its trigger cable or its channels are a BioSemi's, which needs one. */
    public boolean lacksReference() {
        boolean bioSemi = (serial != null && serial.protocol() == SerialBox.Protocol.BIOSEMI)
                || eeg.abrChannels().stream()
                        .anyMatch(channel -> channel.strip().matches("(?i)EXG\\d"));
        return bioSemi && !simulated() && eeg.reference().isEmpty();
    }

    /** Whether the listener and the EEG are made up. */
    public boolean simulated() {
        return output instanceof Output.Virtual;
    }
}
