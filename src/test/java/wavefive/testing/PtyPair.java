package wavefive.testing;

import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;

/** Two pseudo-terminals joined by socat: the product opens one, and this plays the device on the other. */
public final class PtyPair implements AutoCloseable {
    private final Process socat;
    private final Path port;
    private final OutputStream toProduct;

    @SuppressWarnings("JdkObsolete") // Two threads share it.
    private final StringBuffer received = new StringBuffer();

    /** A device that never speaks. */
    public PtyPair(Path folder) throws IOException {
        this(folder, Map.of());
    }

    /** @param replies what the device answers to each command; one character is one byte */
    public PtyPair(Path folder, Map<String, String> replies) throws IOException {
        Needs.programs("socat");
        Path links = Files.createTempDirectory(folder, "pty");
        port = links.resolve("port");
        Path device = links.resolve("device");
        socat = new ProcessBuilder("socat", "pty,raw,echo=0,link=" + port, "pty,raw,echo=0,link=" + device).start();
        await(() -> Files.exists(port) && Files.exists(device));
        toProduct = new FileOutputStream(device.toFile());
        InputStream fromProduct = new FileInputStream(device.toFile());
        var thread = new Thread(() -> serve(fromProduct, replies), "stand-in device");
        thread.setDaemon(true);
        thread.start();
    }

    /** The replies of a Cedrus device, as its three identifying characters give them. */
    public static Map<String, String> cedrus(char product, char model, char generation) {
        return Map.of("_c1", "_xid0", "_d2", "" + product, "_d3", "" + model, "_d4", "" + generation);
    }

    public static void await(BooleanSupplier condition) {
        long deadline = System.nanoTime() + TimeUnit.SECONDS.toNanos(20);
        while (!condition.getAsBoolean()) {
            if (System.nanoTime() > deadline) {
                throw new AssertionError("Waited 20 s in vain");
            }
            LockSupport.parkNanos(2_000_000);
        }
    }

    public String port() {
        return port.toString();
    }

    /** All that the product has sent, one character a byte, once that is at least so many bytes. */
    public String received(int bytes) {
        await(() -> received.length() >= bytes);
        return received.toString();
    }

    public void send(String bytes) {
        try {
            toProduct.write(bytes.getBytes(StandardCharsets.ISO_8859_1));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public void unplug() {
        socat.destroy();
        socat.onExit().join();
    }

    @Override
    public void close() throws IOException {
        unplug();
        toProduct.close();
    }

    private void serve(InputStream fromProduct, Map<String, String> replies) {
        try (fromProduct) {
            for (int value = fromProduct.read(); value >= 0; value = fromProduct.read()) {
                String all = received.append((char) value).toString();
                replies.forEach((command, reply) -> {
                    if (all.endsWith(command)) {
                        send(reply);
                    }
                });
            }
        } catch (IOException unplugged) {
            // That is how a pseudo-terminal ends.
        }
    }
}
