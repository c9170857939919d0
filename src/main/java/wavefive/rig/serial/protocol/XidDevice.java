package wavefive.rig.serial.protocol;

import java.util.List;

/** What a Cedrus device says of itself, each as one ASCII character. */
public record XidDevice(int product, int model, int generation) {
    static final int USUAL_BAUD = 115_200;

    private static final String GREETING = "_xid";
    /** Key events may come before the reply, but a device of another kind may talk for ever. */
    private static final int MOST_STRAY_BYTES = 256;

    /** The RB pads and the Riponda, whose models C and E have the keys of the RB-530 and the RB-830. */
    private static final String MAPPED_PADS = "25";

    /** Puts the device into XID mode and asks what it is. */
    public static XidDevice identify(Wire wire) {
        wire.discardInput();
        writeSlowly(wire, "_c1".chars().toArray());
        var heard = new StringBuilder();
        while (heard.indexOf(GREETING) < 0) {
            if (heard.length() > MOST_STRAY_BYTES) {
                throw wire.refusal("does not answer as a Cedrus device does. Check the port and the baud rate.");
            }
            heard.append((char) wire.read());
        }
        if (wire.read() != '0') {
            writeSlowly(wire, "c10".chars().toArray());
        }
        return new XidDevice(ask(wire, "_d2"), ask(wire, "_d3"), ask(wire, "_d4"));
    }

    /** Whether it is a Lumina, SV-1, RB or Riponda pad, whose key events have six bytes. */
    public boolean hasKeys() {
        return "0125".indexOf(product) >= 0;
    }

    /** The button, counted from 0, of a raw key from 1 to 8; −1 if the model has no such key. */
    public int buttonOf(int key) {
        if (MAPPED_PADS.indexOf(product) >= 0 && model == '1') {
            return List.of(1, 3, 4, 5, 6).indexOf(key);
        }
        if (MAPPED_PADS.indexOf(product) >= 0 && model == '3') {
            return List.of(3, 4, 1, 2, 5, 6, 0, 7).get(key - 1);
        }
        return key - 1;
    }

    boolean isOldPad() {
        return generation == '1' && hasKeys();
    }

    void command(Wire wire, int... bytes) {
        if (isOldPad()) {
            writeSlowly(wire, bytes);
        } else {
            wire.write(bytes);
        }
    }

    private static int ask(Wire wire, String question) {
        wire.discardInput();
        writeSlowly(wire, question.chars().toArray());
        return wire.read();
    }

    /** Pads of the first generation lose bytes that come less than 1 ms apart. */
    private static void writeSlowly(Wire wire, int... bytes) {
        for (int value : bytes) {
            wire.write(value);
            wire.pause(1);
        }
    }
}
