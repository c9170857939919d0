package wavefive.io.json;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** Names one record of a sealed interface. If the record has a component of this name, an object with that key is
 * this record: {@code {"play": [...], "order": ...}}. Otherwise the name wraps it, {@code {"cut": {...}}}, and when all
 * its keys are optional the bare name will do: {@code "cut"}. */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.TYPE)
public @interface Kind {
    String value();
}
