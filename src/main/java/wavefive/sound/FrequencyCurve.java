package wavefive.sound;

import java.util.Collections;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/** Decibels at some frequencies, joined by straight lines against octaves, and level beyond the first and the last. */
public record FrequencyCurve(NavigableMap<Double, Double> db) {
    /**
     * From a JSON object such as {@code {"500": 15, "4000": 55}}.
     *
     * @throws IllegalArgumentException with a message for the user
     */
    public static FrequencyCurve of(Map<String, Double> byHertz) {
        NavigableMap<Double, Double> db = new TreeMap<>();
        byHertz.forEach((key, value) -> {
            double hertz = key.matches("\\d{2,5}(\\.\\d+)?") ? Double.parseDouble(key) : 0;
            if (hertz < 20 || hertz > 20_000) {
                throw new IllegalArgumentException(
                        "\"" + key + "\" is no frequency. Write hertz from 20 to 20000, such as \"1000\".");
            }
            if (db.put(hertz, value) != null) {
                throw new IllegalArgumentException(key + " Hz is given twice. Remove one.");
            }
        });
        return new FrequencyCurve(Collections.unmodifiableNavigableMap(db));
    }

    public boolean covers(double hertz) {
        return db.floorKey(hertz) != null && db.ceilingKey(hertz) != null;
    }

    /** 0 on a curve without points. */
    public double at(double hertz) {
        Map.Entry<Double, Double> below = db.floorEntry(hertz);
        Map.Entry<Double, Double> above = db.higherEntry(hertz);
        if (below == null || above == null) {
            return below != null ? below.getValue() : above != null ? above.getValue() : 0;
        }
        double share = Math.log(hertz / below.getKey()) / Math.log(above.getKey() / below.getKey());
        return below.getValue() + share * (above.getValue() - below.getValue());
    }
}
