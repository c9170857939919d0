package wavefive.rig.lsl;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.net.ProtocolException;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.xml.XMLConstants;
import javax.xml.parsers.DocumentBuilder;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.w3c.dom.Element;
import org.w3c.dom.Node;
import org.w3c.dom.NodeList;
import org.xml.sax.SAXException;
import org.xml.sax.helpers.DefaultHandler;
import wavefive.io.Text;
import wavefive.rig.stream.EegSource;

/**
 * What an LSL outlet says of itself.
 *
 * @param rateHz 0 for an irregular stream
 * @param described as many of its channels as it describes
 */
record StreamInfo(
        String name,
        String type,
        String uid,
        int channelCount,
        String format,
        double rateHz,
        int dataPort,
        List<Described> described) {
    /** A text that the outlet leaves out is empty. */
    record Described(String label, String type, String unit, double scale) {}

    boolean isMarkers() {
        return rateHz == 0 || format.equals("string");
    }

    static StreamInfo parse(byte[] xml) throws IOException {
        try {
            var factory = DocumentBuilderFactory.newDefaultInstance();
            factory.setFeature(XMLConstants.FEATURE_SECURE_PROCESSING, true);
            factory.setFeature("http://apache.org/xml/features/disallow-doctype-decl", true);
            factory.setAttribute("jdk.xml.maxElementDepth", "100");
            DocumentBuilder builder = factory.newDocumentBuilder();
            // The default one prints.
            builder.setErrorHandler(new DefaultHandler());
            // Connectors on Windows write "µV" in their own code page, which a strict decoder would refuse.
            Element info = builder.parse(new ByteArrayInputStream(new String(xml, UTF_8).getBytes(UTF_8)))
                    .getDocumentElement();
            List<Described> described = children(info, "desc")
                    .flatMap(desc -> children(desc, "channels"))
                    .flatMap(all -> children(all, "channel"))
                    .map(StreamInfo::channel)
                    .toList();
            return new StreamInfo(
                    text(info, "name"),
                    text(info, "type"),
                    text(info, "uid"),
                    (int) number(info, "channel_count", 1, EegSource.MAX_CHANNELS),
                    text(info, "channel_format"),
                    number(info, "nominal_srate", 0, EegSource.MAX_RATE_HZ),
                    (int) number(info, "v4data_port", 0, 65_535),
                    described);
        } catch (SAXException | NumberFormatException e) {
            throw new ProtocolException("its description of itself cannot be read");
        } catch (ParserConfigurationException e) {
            throw new IllegalStateException("Java's own parser has these features", e);
        }
    }

    private static Described channel(Element channel) {
        String scale = text(channel, "scalingfactor").replace(',', '.');
        return new Described(
                text(channel, "label"),
                text(channel, "type"),
                text(channel, "unit"),
                scale.isEmpty() ? 1 : Double.parseDouble(scale));
    }

    private static double number(Element info, String key, int least, int most) throws ProtocolException {
        double value = Double.parseDouble(text(info, key));
        if (!(value >= least && value <= most)) {
            throw new ProtocolException(Text.format(
                    "it claims a %s of %s, where %d to %d are possible", key, text(info, key), least, most));
        }
        return value;
    }

    private static String text(Element parent, String name) {
        return children(parent, name)
                .findFirst()
                .map(child -> child.getTextContent().replaceAll("\\p{Cc}", " ").strip())
                .orElse("");
    }

    private static Stream<Element> children(Element parent, String name) {
        NodeList all = parent.getChildNodes();
        return IntStream.range(0, all.getLength())
                .mapToObj(all::item)
                .filter(node -> node.getNodeType() == Node.ELEMENT_NODE
                        && node.getNodeName().equals(name))
                .map(Element.class::cast);
    }
}
