package wavefive.rig.serial.protocol;

/** An open serial port, as a protocol sees it. */
public interface Wire {
    /** Writes each value as one raw byte, never through a character set. */
    void write(int... bytes);

    default void writeAscii(String text) {
        write(text.chars().toArray());
    }

    /** The next byte from the device, from 0 to 255. It throws if none comes within a second. */
    int read();

    /** Forgets all that has come in and not been read. */
    void discardInput();

    void pause(int millis);

    /** The exception to throw for a device that does not behave, naming the device and its port. */
    RuntimeException refusal(String causeAndRemedy);
}
