package wavefive.report.bids;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** What the columns of the exported tables mean, as their sidecars say it. */
final class Columns {
    private Columns() {}

    static Map<String, Object> describe(List<String> columns) {
        try {
            JsonNode all = new ObjectMapper().readTree(resource("columns.json"));
            Map<String, Object> sidecar = new LinkedHashMap<>();
            columns.forEach(name -> sidecar.put(name, all.required(name)));
            return sidecar;
        } catch (JsonProcessingException e) {
            throw new IllegalStateException("The descriptions of the columns are damaged", e);
        }
    }

    static String resource(String name) {
        try (InputStream in = Objects.requireNonNull(Columns.class.getResourceAsStream(name), name)) {
            return new String(in.readAllBytes(), UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
