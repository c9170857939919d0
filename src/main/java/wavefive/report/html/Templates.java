package wavefive.report.html;

import com.samskivert.mustache.Mustache;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Objects;

/** Fills the HTML templates of the report and the preview. They escape every text but the plots' markup. */
public final class Templates {
    private Templates() {}

    public static String fill(String template, Object content) {
        return Mustache.compiler()
                .withLoader(name -> new StringReader(resource(name)))
                .compile(resource(template))
                .execute(content);
    }

    /** A file of the report's resources, as it is. */
    public static String resource(String name) {
        try (InputStream in =
                Objects.requireNonNull(Templates.class.getResourceAsStream("/wavefive/report/" + name), name)) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
