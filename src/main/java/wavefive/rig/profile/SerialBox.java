package wavefive.rig.profile;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import wavefive.io.Text;
import wavefive.io.json.Default;
import wavefive.io.json.Help;
import wavefive.io.json.Range;
import wavefive.io.json.Size;
import wavefive.rig.serial.protocol.BbtkProtocol;
import wavefive.rig.serial.protocol.ByteProtocol;
import wavefive.rig.serial.protocol.MarkerProtocol;
import wavefive.rig.serial.protocol.XidProtocol;

/** A trigger box on a serial port. Its markers name trials, but jitter by milliseconds. */
public record SerialBox(
        @Size(min = 1, max = 200) @Help("The port, such as COM3 or /dev/ttyACM0.")
        String port,

        @Help("The kind of box.") Protocol protocol,

        @Range(min = 2400, max = 4_000_000) @Help("The box's usual rate unless stated.") @Nullable
        Integer baud,

        @Default("10")
        @Range(min = 1, max = 20)
        @Help("How long a code is held, where the box leaves that to the computer.")
        int pulseMs) {

    private static final int LEAST_PULSE_SAMPLES = 3;

    /** The one list of boxes. */
    @SuppressWarnings("ImmutableEnumChecker") // Protocols hold no state.
    public enum Protocol {
        TRIGGER_BOX(ByteProtocol.TRIGGER_BOX),
        TRIGGER_BOX_PLUS(ByteProtocol.TRIGGER_BOX_PLUS),
        BIOSEMI(ByteProtocol.BIOSEMI),
        MMBT_S(ByteProtocol.MMBT_S),
        BBTK(new BbtkProtocol()),
        CEDRUS_XID(new XidProtocol()),
        GENERIC_BYTE(ByteProtocol.GENERIC);

        private final MarkerProtocol driver;

        Protocol(MarkerProtocol driver) {
            this.driver = driver;
        }

        public MarkerProtocol driver() {
            return driver;
        }
    }

    /** @param trigger that of the rig's trigger channels, if it has any */
    void requireFits(@Nullable Trigger trigger, @Nullable ResponsePad pad) {
        if (trigger instanceof Trigger.DigitalCode) {
            throw new IllegalArgumentException("The trigger channels already carry every code, so the serial box would"
                    + " mark each trial twice. Remove serial, or set trigger to analoguePulse.");
        }
        if (trigger instanceof Trigger.AnaloguePulse pulse && (pulse.markerCode() == 4 || pulse.markerCode() == 8)) {
            throw new IllegalArgumentException("The serial box spells each trial's identity in codes 4 and 8."
                    + " Wire the pulses to another line, and set markerCode to match.");
        }
        if (pad != null && pad.port().equals(port) && protocol != Protocol.CEDRUS_XID) {
            throw new IllegalArgumentException("The response pad and the trigger box are both on " + port
                    + ", which only a Cedrus device can do. Correct a port, or the box's protocol.");
        }
    }

    public int baudInUse() {
        return baud == null ? protocol.driver().usualBaud() : baud;
    }

    /** Why an amplifier at this rate could miss the box's pulses, if it could. */
    public Optional<String> faultAt(double eegRateHz) {
        int heldMs = protocol.driver().heldMs(pulseMs);
        double neededMs = Math.ceil(1000 * LEAST_PULSE_SAMPLES / eegRateHz);
        return heldMs >= neededMs
                ? Optional.empty()
                : Optional.of(Text.format(
                        "The trigger box holds a code for %d ms, which is under %d samples at %s Hz, so markers could be lost."
                                + " Set serial.pulseMs to %s or more, or record at a higher rate.",
                        heldMs, LEAST_PULSE_SAMPLES, Text.number(eegRateHz), Text.number(neededMs)));
    }
}
