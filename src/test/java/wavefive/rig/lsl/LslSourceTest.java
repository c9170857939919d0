package wavefive.rig.lsl;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static wavefive.rig.lsl.StandInOutlet.stream;

import java.io.EOFException;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ProtocolException;
import java.net.Socket;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import wavefive.rig.stream.EegSource;
import wavefive.rig.stream.Message;

/** The connectors' habits are those of their sources. {@code StreamSourcesIT} has the real library. */
@Timeout(30)
class LslSourceTest {
    private static final int RATE_HZ = 10_000;
    private static final String MICROVOLTS = "<unit>microvolts</unit>";

    /** The two test samples of three float32 channels, as in liblsl's own tests. */
    private static final String FLOATS =
            "02C976BE9F0C24FE40 00008040 0000A0C0 0000C040 02C976BE9F0C24FE40 00000040 000040C0 00008040";

    /** 261, −262, 263, and 259, −260, 261. */
    private static final String SHORTS = "02C976BE9F0C24FE40 0501 FAFE 0701 02C976BE9F0C24FE40 0301 FCFE 0501";

    private record Got(Message.Start layout, List<Float> first, List<String> markers, List<String> losses) {}

    @Test
    void bioSemiSendsItsSignedStatusWordAsTheFirstChannel() throws IOException {
        // A Mk2, whose upper trigger lines are open and read high.
        Got got = read(
                stream(
                        "BioSemi",
                        "float32",
                        RATE_HZ,
                        3,
                        "Trig1<type>Trigger</type>" + MICROVOLTS,
                        "A1" + MICROVOLTS,
                        "A2" + MICROVOLTS),
                floats(2000, i -> new double[] {0xFF9CFF00 | pulse(i, 1000, 5) | pulse(i, 1500, 200), i, 0}));

        assertThat(got.layout.channels()).containsExactly("A1", "A2");
        assertThat(got.markers).containsExactly("S  5 at 1000", "S200 at 1500");
        assertThat(got.first).hasSize(2000).endsWith(1998f, 1999f);
        assertThat(got.losses).isEmpty();
    }

    @Test
    void actiChampSendsMinusOneUnlessThePortChanged() throws IOException {
        Map<Integer, Integer> changes = Map.of(100, 1, 200, 0, 300, 1, 400, 4, 500, 0);
        Got got = read(
                stream(
                        "actiCHamp-1",
                        "float32",
                        RATE_HZ,
                        3,
                        "Cz" + MICROVOLTS,
                        "M1" + MICROVOLTS,
                        "Markers<type>Marker</type>"),
                floats(600, i -> new double[] {0, 0, changes.getOrDefault(i, -1)}));

        assertThat(got.markers).containsExactly("S  1 at 100", "S  1 at 300", "S  4 at 400");
    }

    @Test
    void brainAmpSendsWholeNumbersWithAScalingFactor() throws IOException {
        String scaled = MICROVOLTS + "<scalingfactor>0.5</scalingfactor>";
        ByteBuffer feed = feed(SHORTS);
        for (int i = 0; i < 300; i++) {
            feed.put((byte) 1).putShort((short) -7).putShort((short) 0).putShort((short)
                    (i == 50 ? 8 : i == 150 ? 0 : -1));
        }

        Got got = read(
                stream("BrainAmpSeries", "int16", RATE_HZ, 3, "1" + scaled, "2" + scaled, "triggerStream"),
                bytes(feed));

        assertThat(got.first).containsOnly(-3.5f);
        assertThat(got.markers).containsExactly("S  8 at 50");
    }

    @Test
    void eegoHasOnlyAMarkerStreamWhichIsRefusedWithTheReason() {
        List<String> streams = List.of(
                stream("eegoSports 1", "float32", RATE_HZ, 3, "Cz", "M1", "M2"),
                stream("eego_markers", "string", 0, 1));

        assertThatThrownBy(() -> read(streams, null, null, new byte[0]))
                .hasMessageContainingAll("has no trigger channel", "would smear an ABR");
        assertThatThrownBy(() -> read(streams, "eego_markers", null, new byte[0]))
                .hasMessageContainingAll("holds only markers", "would smear an ABR");
    }

    @Test
    void anotherConnectorsChannelIsNamedAndItsUnitsAreConvertedOrSaidToBeAssumed() throws IOException {
        Got got = read(
                List.of(stream("Other", "float32", RATE_HZ, 3, "Cz<unit>mV</unit>", "DIN", "M1")),
                "other",
                "din",
                floats(1000, i -> new double[] {0.25, pulse(i, 700, 3), 0}));

        assertThat(got.first).containsOnly(250f);
        assertThat(got.markers).containsExactly("S  3 at 700");
        assertThat(got.layout.notes()).contains("It states no voltage for M1, so µV are assumed.");
    }

    @Test
    void aResampledTriggerChannelAndTwinStreamsAreRefused() {
        String stream = stream("BioSemi", "float32", 512, 3, "Trig1", "A1", "A2");

        assertThatThrownBy(() -> read(stream, floats(10, i -> new double[] {0.3 * i, 0, 0})))
                .hasMessageContaining("Switch off resampling");
        assertThatThrownBy(() -> read(List.of(stream, stream), null, null, new byte[0]))
                .hasMessageContaining("more than one stream");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            2000000000 | 10000 | float32 | channel_count of 2000000000
            -3         | 10000 | float32 | channel_count of -3
            3          | 1e300 | float32 | nominal_srate of 1e300
            3          | NaN   | float32 | nominal_srate of NaN
            3          | 0.001 | float32 | sampling rate of 0.001
            three      | 10000 | float32 | cannot be read
            3          | 10000 | float128 | not numbers
            3          | 10000 | int16   | test samples
            4          | 10000 | float32 | test samples
            """)
    void absurdDescriptionsAreRefusedByName(String count, String rateHz, String format, String cause) {
        assertThatThrownBy(() ->
                        read(stream("x", format, rateHz, count, "Trig1", "A1", "A2"), floats(10, i -> new double[3])))
                .isInstanceOf(ProtocolException.class)
                .hasMessageContaining(cause);
    }

    @Test
    void anEndlessOrBottomlessDescriptionIsRefused() {
        assertThatThrownBy(() -> read(stream("x", "float32", RATE_HZ, 3, "A".repeat(5 << 20)), new byte[0]))
                .hasMessageContaining("longer than 4 MB");
        assertThatThrownBy(() -> read(
                        stream("x", "float32", RATE_HZ, 3, "A" + "<a>".repeat(50_000) + "</a>".repeat(50_000)),
                        new byte[0]))
                .hasMessageContaining("cannot be read");
    }

    @Test
    void stampsThatStayLateAreALossAndALateChunkIsNone() throws IOException {
        ByteBuffer feed = feed(FLOATS);
        for (int i = 0; i < 5 * RATE_HZ; i++) {
            // Five chunks come late after 2 s. After 3 s, 20 ms are gone.
            double late =
                    i >= 3 * RATE_HZ ? 0.02 : i >= 2 * RATE_HZ && i < 2.1 * RATE_HZ ? 2.1 - (double) i / RATE_HZ : 0;
            (i % 200 == 0 ? feed.put((byte) 2).putDouble(50 + (double) i / RATE_HZ + late) : feed.put((byte) 1))
                    .putFloat(0)
                    .putFloat(i)
                    .putFloat(0);
        }

        Got got = read(stream("BioSemi", "float32", RATE_HZ, 3, "Trig1", "A1", "A2"), bytes(feed));

        assertThat(got.losses).containsExactly("lost about 20 ms before 30000");
        assertThat(got.first).hasSize(5 * RATE_HZ).isSorted();
    }

    @Test
    void onlyOneComputerIsAsked() {
        assertThatThrownBy(() -> Discovery.requireOneComputer(InetAddress.getByName("224.0.0.183")))
                .hasMessageContaining("not one computer's");
        assertThatThrownBy(() -> Discovery.requireOneComputer(InetAddress.getByName("255.255.255.255")))
                .hasMessageContaining("not one computer's");
    }

    private static int pulse(int sample, int onset, int code) {
        return sample >= onset && sample < onset + 100 ? code : 0;
    }

    private static ByteBuffer feed(String testSamples) {
        return ByteBuffer.allocate(1 << 20)
                .order(ByteOrder.LITTLE_ENDIAN)
                .put(HexFormat.of().parseHex(testSamples.replace(" ", "")));
    }

    private static byte[] bytes(ByteBuffer feed) {
        return Arrays.copyOfRange(feed.array(), feed.arrayOffset(), feed.arrayOffset() + feed.position());
    }

    private static byte[] floats(int samples, IntFunction<double[]> sample) {
        ByteBuffer feed = feed(FLOATS);
        for (int i = 0; i < samples; i++) {
            feed.put((byte) 2).putDouble((double) i / RATE_HZ);
            Arrays.stream(sample.apply(i)).forEach(value -> feed.putFloat((float) value));
        }
        return bytes(feed);
    }

    private static Got read(String stream, byte[] feed) throws IOException {
        return read(List.of(stream), null, null, feed);
    }

    private static Got read(List<String> streams, @Nullable String name, @Nullable String triggerChannel, byte[] feed)
            throws IOException {
        try (var outlet = new StandInOutlet(streams, feed);
                var socket = new Socket()) {
            EegSource.Reader reader = outlet.source(name, triggerChannel).open(socket, Duration.ofSeconds(10));
            var got = new Got((Message.Start) reader.next(), new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
            try {
                while (true) {
                    var data = (Message.Data) reader.next();
                    data.markers()
                            .forEach(marker -> got.markers.add(
                                    marker.description() + " at " + (got.first.size() + marker.position())));
                    Optional.ofNullable(data.loss())
                            .ifPresent(loss -> got.losses.add(loss + " before " + got.first.size()));
                    IntStream.range(0, data.points()).forEach(i -> got.first.add(data.microvolts()[0][i]));
                }
            } catch (EOFException end) {
                return got;
            }
        }
    }
}
