package wavefive.paradigm.sources;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import wavefive.io.Cache;

/**
 * Where stimuli find their material.
 *
 * @param trialsOf the finished trials of each stimulus that another is made of
 */
public record Stock(Path stimuliDir, Cache cache, Function<String, List<Source>> trialsOf) {}
