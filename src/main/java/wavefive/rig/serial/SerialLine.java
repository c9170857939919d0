package wavefive.rig.serial;

import com.fazecast.jSerialComm.SerialPort;
import com.fazecast.jSerialComm.SerialPortInvalidPortException;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import wavefive.io.Daemons;
import wavefive.io.host.FineTimer;
import wavefive.rig.DeviceException;
import wavefive.rig.serial.protocol.Wire;

/**
 * One open serial port. A thread reads it all the time, even for a box that never speaks, because a failed read is how
 * an unplugged device shows while nothing is being sent.
 */
final class SerialLine implements Wire, AutoCloseable {
    private static final int READ_TIMEOUT_MS = 100;
    private static final int WRITE_TIMEOUT_MS = 1000;

    private final SerialPort port;
    private final String name;
    private final Thread reader = Daemons.create("serial input", this::readAll);
    private final BlockingQueue<Integer> replies = new ArrayBlockingQueue<>(1024);
    private final CompletableFuture<String> loss = new CompletableFuture<>();
    private volatile IntConsumer listener = replies::offer;
    private volatile boolean closing;

    private SerialLine(SerialPort port, String name) {
        this.port = port;
        this.name = name;
    }

    /** @param device such as "trigger box" */
    static SerialLine open(String device, String path, int baud) {
        FineTimer.request();
        String name = "The " + device + " on " + path;
        SerialPort port;
        try {
            port = SerialPort.getCommPort(path);
        } catch (SerialPortInvalidPortException e) {
            throw new DeviceException(
                    name + " was not found. Plug it in, or correct the port in the rig profile:"
                            + " `wavefive rig list` shows the ports.",
                    e);
        } catch (LinkageError e) {
            throw new DeviceException(name + " cannot be used, as the serial driver did not load: " + e, e);
        }
        port.setComPortParameters(baud, Byte.SIZE, SerialPort.ONE_STOP_BIT, SerialPort.NO_PARITY);
        port.setFlowControl(SerialPort.FLOW_CONTROL_DISABLED);
        port.setComPortTimeouts(
                SerialPort.TIMEOUT_READ_SEMI_BLOCKING | SerialPort.TIMEOUT_WRITE_BLOCKING,
                READ_TIMEOUT_MS,
                WRITE_TIMEOUT_MS);
        if (!port.openPort()) {
            throw new DeviceException(name + " cannot be opened (system error " + port.getLastErrorCode()
                    + "). Check that it is plugged in, that no other program has it open, and on Linux that you are in"
                    + " the group dialout.");
        }
        var line = new SerialLine(port, name);
        line.reader.start();
        return line;
    }

    /** From now on each byte goes to the listener, on the reading thread. The loss of the device is told once. */
    @SuppressWarnings("FutureReturnValueIgnored")
    void listen(IntConsumer bytes, Consumer<DeviceException> lost) {
        listener = bytes;
        loss.thenAccept(message -> lost.accept(new DeviceException(message)));
    }

    void checkHealth() {
        if (loss.isDone()) {
            throw new DeviceException(loss.join());
        }
    }

    @Override
    public void write(int... bytes) {
        checkHealth();
        byte[] raw = new byte[bytes.length];
        for (int i = 0; i < raw.length; i++) {
            raw[i] = (byte) bytes[i];
        }
        if (port.writeBytes(raw, raw.length) != raw.length) {
            markLost("writing to it failed");
            checkHealth();
        }
    }

    @Override
    public int read() {
        try {
            Integer reply = replies.poll(1, TimeUnit.SECONDS);
            if (reply != null) {
                return reply;
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        checkHealth();
        throw refusal("does not answer. Check the port and the baud rate in the rig profile.");
    }

    @Override
    public void discardInput() {
        replies.clear();
    }

    @Override
    public void pause(int millis) {
        try {
            Thread.sleep(millis);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    @Override
    public DeviceException refusal(String causeAndRemedy) {
        return new DeviceException(name + " " + causeAndRemedy);
    }

    @Override
    public void close() {
        closing = true;
        try {
            reader.join(WRITE_TIMEOUT_MS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        port.closePort();
    }

    private void readAll() {
        byte[] buffer = new byte[256];
        while (!closing) {
            int count = port.readBytes(buffer, buffer.length);
            if (count < 0) {
                markLost("its port has gone");
                return;
            }
            for (int i = 0; i < count; i++) {
                listener.accept(Byte.toUnsignedInt(buffer[i]));
            }
        }
    }

    private void markLost(String cause) {
        loss.complete(name + " was lost: " + cause + ". Check its USB cable, then resume the session.");
    }
}
