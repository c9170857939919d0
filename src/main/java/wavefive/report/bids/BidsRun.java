package wavefive.report.bids;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import wavefive.analysis.input.AnalysisSettings;
import wavefive.analysis.input.EventsSidecar;
import wavefive.io.SafeFiles;
import wavefive.io.json.JsonOutput;
import wavefive.recording.Acquisition.Passband;
import wavefive.recording.Channel;
import wavefive.recording.DataFile;
import wavefive.recording.Recording;
import wavefive.recording.brainvision.BrainVisionCopy;
import wavefive.recording.brainvision.BrainVisionRecording;
import wavefive.session.SessionInfo;
import wavefive.session.journal.Presentation;

/** One recording with its sidecar, channels and events. All is read at once, so that the recording can be closed. */
final class BidsRun {
    private static final List<String> CHANNEL_COLUMNS = List.of(
            "name", "type", "units", "sampling_frequency", "description", "low_cutoff", "high_cutoff", "status");
    private static final List<String> EVENT_COLUMNS = Stream.concat(
                    Stream.of("onset", "duration", "sample", "exact_sample"), EventRows.COLUMNS.stream())
            .toList();
    private static final List<String> TYPES_IN_NAMES = List.of("EOG", "ECG", "EMG");
    private static final byte BDF_FIRST_BYTE = (byte) 0xFF;

    private final Path source;
    private final String ending;
    private final Map<String, Object> sidecar;
    private final Map<String, Object> eventsSidecar = Columns.describe(EVENT_COLUMNS);
    private final List<Map<String, Object>> channels = new ArrayList<>();
    private final List<Map<String, Object>> events = new ArrayList<>();

    /** @param task the fields that name and describe the task */
    BidsRun(
            Recording recording,
            EventRows eventRows,
            ClockMap clockMap,
            AnalysisSettings settings,
            Map<String, Object> task) {
        source = recording.file();
        ending = recording instanceof BrainVisionRecording ? ".vhdr" : edfEnding(source);
        for (int i = 0; i < recording.channels().size(); i++) {
            channels.add(channel(recording, i, settings));
        }
        for (EventRows.Row row : eventRows.rows()) {
            clockMap.of(row)
                    .filter(spot -> spot.stretch().recording().file().equals(source))
                    .ifPresent(spot -> events.add(event(row, spot, eventRows, clockMap)));
        }
        events.sort(Comparator.comparingLong(event -> (Long) event.getOrDefault("sample", 0L)));
        sidecar = new LinkedHashMap<>(task);
        sidecar.put("SamplingFrequency", recording.rateHz());
        sidecar.put("PowerLineFrequency", settings.mainsHz());
        sidecar.put("EEGReference", referenceOf(recording, settings));
        sidecar.put("SoftwareFilters", "n/a");
        sidecar.put("RecordingDuration", (double) recording.samples() / recording.rateHz());
        sidecar.put(
                "RecordingType", recording.breaks().stream().anyMatch(at -> at > 0) ? "discontinuous" : "continuous");
        List<?> types = channels.stream().map(channel -> channel.get("type")).toList();
        Stream.concat(Stream.of("EEG"), TYPES_IN_NAMES.stream())
                .forEach(type -> sidecar.put(type + "ChannelCount", Collections.frequency(types, type)));
        sidecar.put("TriggerChannelCount", Collections.frequency(types, "TRIG"));
        SessionInfo info = eventRows.session().info();
        if (info.rig().simulated()) {
            sidecar.put("ManufacturersModelName", "Simulated by the WaveFive virtual booth");
        }
        eventsSidecar.put(
                EventsSidecar.SECTION,
                new TreeMap<>(Map.of(
                        "SoftwareName",
                        "WaveFive",
                        "SoftwareVersion",
                        info.programVersion(),
                        EventsSidecar.KEY,
                        EventsSidecar.of(settings, info.rig().simulated()))));
    }

    void write(Path folder, String stem) {
        if (ending.equals(".vhdr")) {
            BrainVisionCopy.write(source, folder, stem + "_eeg");
        } else {
            SafeFiles.write(folder.resolve(stem + "_eeg" + ending), to -> Files.copy(source, to));
        }
        SafeFiles.writeText(folder.resolve(stem + "_eeg.json"), JsonOutput.pretty(sidecar));
        Tsv.of(CHANNEL_COLUMNS, channels).write(folder.resolve(stem + "_channels.tsv"));
        if (!events.isEmpty()) {
            Tsv.of(EVENT_COLUMNS, events).write(folder.resolve(stem + "_events.tsv"));
            SafeFiles.writeText(folder.resolve(stem + "_events.json"), JsonOutput.pretty(eventsSidecar));
        }
    }

    /** With what the source's own sidecars state, since those are not copied. */
    private static Map<String, Object> channel(Recording recording, int index, AnalysisSettings settings) {
        Channel channel = recording.channels().get(index);
        boolean abr = settings.channels().stream().anyMatch(name -> names(name, channel));
        boolean reference = settings.reference().stream().anyMatch(name -> names(name, channel));
        Map<String, Object> cells = new HashMap<>(Map.of(
                "name", channel.name(),
                "type", abr || reference ? "EEG" : typeOf(channel, settings),
                "units",
                        channel.isTriggerLines()
                                ? ""
                                : channel.microvoltsPerUnit().orElse(0) == 1 ? "\u00B5V" : channel.unit(),
                "sampling_frequency", recording.storedRateHz(index),
                "description",
                        abr
                                ? "Averaged for the auditory brainstem response"
                                : reference ? "Reference for the auditory brainstem response" : "",
                "status", recording.acquisition().badChannels().contains(channel.name()) ? "bad" : ""));
        Passband passband = recording.acquisition().passbands().getOrDefault(channel.name(), Passband.OPEN);
        Optional.ofNullable(passband.highPassHz()).ifPresent(hertz -> cells.put("low_cutoff", hertz));
        Optional.ofNullable(passband.lowPassHz()).ifPresent(hertz -> cells.put("high_cutoff", hertz));
        return cells;
    }

    /** Of the samples, which are copied as they are: the rig's reference is not yet subtracted from them. */
    private static String referenceOf(Recording recording, AnalysisSettings settings) {
        boolean unreferenced = recording.acquisition().unreferenced();
        if (settings.reference().isEmpty()) {
            return unreferenced ? "CMS" : "n/a";
        }
        return (unreferenced ? "CMS" : "As recorded") + "; the analysis subtracts the mean of "
                + String.join(", ", settings.reference());
    }

    private static Map<String, Object> event(
            EventRows.Row row, ClockMap.Spot spot, EventRows eventRows, ClockMap clockMap) {
        Map<String, Object> cells = new HashMap<>(row.cells());
        // The first sample after the onset, where a marker stands too.
        long sample = (long) Math.floor(spot.sample()) + 1;
        Presentation played = row.played();
        cells.put("onset", (double) sample / spot.stretch().recording().rateHz());
        cells.put(
                "duration",
                played == null ? cells.getOrDefault("rest_seconds", 0.0) : eventRows.seconds(played.frames()));
        cells.put("sample", sample);
        if (played != null || row.within() != null) {
            cells.put("exact_sample", Math.rint(spot.sample() * 1000) / 1000);
        }
        clockMap.fault(row).ifPresent(reason -> cells.putAll(Map.of("status", "bad", "reason", reason)));
        return cells;
    }

    private static String typeOf(Channel channel, AnalysisSettings settings) {
        String audio = settings.audioChannel();
        if (channel.isTriggerLines()) {
            return "TRIG";
        }
        if (!channel.isVoltage() || (audio != null && names(audio, channel))) {
            return "MISC";
        }
        return TYPES_IN_NAMES.stream()
                .filter(type -> Pattern.compile(type, Pattern.CASE_INSENSITIVE)
                        .matcher(channel.name())
                        .find())
                .findFirst()
                .orElse("EEG");
    }

    private static boolean names(String name, Channel channel) {
        return name.strip().equalsIgnoreCase(channel.name());
    }

    /** By content, since other programs go by the ending. */
    private static String edfEnding(Path file) {
        try (var data = new DataFile(file)) {
            return data.read(0, 1)[0] == BDF_FIRST_BYTE ? ".bdf" : ".edf";
        }
    }
}
