package wavefive.recording.trigger;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import wavefive.recording.Marker;
import wavefive.recording.TriggerDecoding;

/** Trigger codes that a recorder has written as text, such as {@code S  1}. */
public final class TextCodes {
    /** What recorders and converters call a marker from the trigger port. */
    private static final String TRIGGER_TYPES = "Stimulus|Stim|Event|Trigger|Trig|TTL|Marker";

    private static final Pattern TRIGGER_TYPE = Pattern.compile("(?i)" + TRIGGER_TYPES);

    /** MNE's exports put the marker's type in front. */
    private static final Pattern CODE =
            Pattern.compile("(?i)(?:(?<type>" + TRIGGER_TYPES + "|Response)/)?(?<letter>[a-z]?) *(?<number>\\d{1,9})");

    /** No port has more than 16 lines. */
    private static final int MAX_RESPONSE = 0xFFFF;

    private TextCodes() {}

    /** Whether a bare number in a marker of this type is a trigger code. In a comment or a response it is not. */
    public static boolean isTriggerType(String type) {
        return TRIGGER_TYPE.matcher(type).matches();
    }

    /** @param numberIsStimulus whether a number with no letter or type before it is a trigger code */
    public static Marker marker(long sample, String text, boolean numberIsStimulus) {
        Matcher code = CODE.matcher(text);
        if (!code.matches()) {
            return new Marker(sample, null, text, false);
        }
        String type = code.group("type");
        String letter = code.group("letter");
        boolean bare = type == null ? numberIsStimulus : isTriggerType(type);
        boolean stimulus = letter.isEmpty() ? bare : letter.equalsIgnoreCase("S");
        return new Marker(sample, Integer.valueOf(code.group("number")), text, stimulus);
    }

    /** In order of time, masked, and with the parts of one code joined at the first part's sample. */
    public static List<Marker> decode(List<Marker> written, TriggerDecoding decoding) {
        List<Marker> markers = new ArrayList<>();
        int last = -1;
        for (Marker marker : written.stream()
                .sorted(Comparator.comparingLong(Marker::sample))
                .toList()) {
            boolean upperHalf = decoding.responseShift() > 0 && isResponse(marker);
            if (!marker.stimulus() && !upperHalf) {
                markers.add(marker);
                continue;
            }
            int whole = codeOf(marker) << (upperHalf ? decoding.responseShift() : 0);
            int code = whole & decoding.mask();
            if (code == 0) {
                markers.add(new Marker(marker.sample(), marker.code(), marker.text(), false));
            } else if (last >= 0 && completes(markers.get(last), marker.sample(), code, decoding.responseShift())) {
                Marker first = markers.get(last);
                markers.set(
                        last,
                        new Marker(first.sample(), codeOf(first) | code, first.text() + " + " + marker.text(), true));
            } else {
                last = markers.size();
                markers.add(new Marker(marker.sample(), code, marker.text(), true));
            }
        }
        return List.copyOf(markers);
    }

    /** Whether a code is the other half of the one just before it, or that half again with a bit that rose late. */
    private static boolean completes(Marker first, long sample, int code, int shift) {
        int lowerBits = (1 << shift) - 1;
        int half = (code & lowerBits) == 0 ? ~lowerBits : (code & ~lowerBits) == 0 ? lowerBits : ~0;
        int before = codeOf(first) & half;
        long apart = sample - first.sample();
        return before == 0 ? apart <= 1 : apart == 1 && code != before && (code & before) == before;
    }

    private static boolean isResponse(Marker marker) {
        Matcher code = CODE.matcher(marker.text());
        return code.matches() && code.group("letter").equalsIgnoreCase("R") && codeOf(marker) <= MAX_RESPONSE;
    }

    private static int codeOf(Marker marker) {
        return Objects.requireNonNull(marker.code());
    }
}
