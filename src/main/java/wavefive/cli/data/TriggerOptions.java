package wavefive.cli.data;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Option;
import picocli.CommandLine.TypeConversionException;
import wavefive.recording.TriggerDecoding;

/** How a recording's triggers are read. Each option that is given replaces what the rig says. */
final class TriggerOptions {
    @Option(
            names = "--trigger-mask",
            paramLabel = "BITS",
            converter = Mask.class,
            description = "The trigger lines that count, such as 255 or 0xFF for the lowest eight. Default: all.")
    private @Nullable Integer mask;

    @Option(
            names = "--response-shift",
            paramLabel = "N",
            description =
                    "Rebuilds codes whose bits from N up were saved as R markers. Default: 0, which keeps them apart.")
    private @Nullable Integer responseShift;

    TriggerDecoding over(TriggerDecoding defaults) {
        return new TriggerDecoding(
                Objects.requireNonNullElse(mask, defaults.mask()),
                Objects.requireNonNullElse(responseShift, defaults.responseShift()));
    }

    static final class Mask implements ITypeConverter<Integer> {
        @Override
        public Integer convert(String text) {
            if (!text.matches("\\d{1,9}|0[xX]\\p{XDigit}{1,7}")) {
                throw new TypeConversionException("'" + text + "' is not a mask such as 255 or 0xFF");
            }
            // Integer.decode would take a leading zero for octal.
            return text.matches("\\d+") ? Integer.valueOf(text) : Integer.decode(text);
        }
    }
}
