package wavefive.session.safety;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import wavefive.io.InputException;
import wavefive.io.Text;
import wavefive.paradigm.schedule.Clip;
import wavefive.paradigm.schedule.Schedule;
import wavefive.paradigm.schedule.Step;
import wavefive.rig.TimingNotice;
import wavefive.rig.profile.Output;
import wavefive.rig.profile.RigProfile;
import wavefive.session.Session;
import wavefive.session.journal.SessionState;

/** What is checked before a listener hears anything. It goes by the schedule's measures, and reads no sound. */
public record Preflight(List<Item> items) {
    private static final int CALIBRATION_DAYS = 365;
    private static final double MEGABYTE = 1e6;
    /** Far more than the journal and the report need. */
    private static final double RESERVE_BYTES = 100 * MEGABYTE;

    public enum Status {
        OK,
        NOTE,
        FAILED
    }

    /** One line of the list. */
    public record Item(Status status, String title, String text) {}

    public Preflight {
        items = List.copyOf(items);
    }

    /** For what is left of a session. */
    public static Preflight of(Session session, RigProfile rig) {
        return of(session.schedule(), rig, session.folder(), session.info().subject(), session.state());
    }

    /** @param folder where the session is or will be; the subject's other sessions are looked for beside it */
    public static Preflight of(Schedule schedule, RigProfile rig, Path folder, String subject, SessionState state) {
        Set<Integer> completed = state.completedTrials();
        Set<Integer> skipped = state.skippedTrials();
        List<Step.Trial> left = schedule.trials().stream()
                .filter(trial -> !completed.contains(trial.number()) && !skipped.contains(trial.number()))
                .toList();
        List<Item> items = soundItems(schedule, rig);
        items.add(dose(Dose.of(schedule, left), DailyExposure.of(schedule, rig, folder, subject, state), rig));
        items.add(disk(schedule, rig, folder));
        return new Preflight(items);
    }

    /** For a plan that has no subject or folder yet. */
    public static Preflight ofPlan(Schedule schedule, RigProfile rig) {
        List<Item> items = soundItems(schedule, rig);
        items.add(dose(Dose.of(schedule, schedule.trials()), new DailyExposure(Dose.NONE, List.of()), rig));
        return new Preflight(items);
    }

    /** With the check that needs the sounds themselves. */
    public Preflight withResolution(Schedule schedule, Function<String, Path> locate, RigProfile rig) {
        return new Preflight(
                Stream.concat(items.stream(), Resolution.check(schedule, locate, rig, Resolution.bitsOf(rig)).stream())
                        .toList());
    }

    boolean passed() {
        return items.stream().noneMatch(item -> item.status == Status.FAILED);
    }

    /** @throws InputException with every item that failed */
    public void requirePassed() {
        if (!passed()) {
            throw new InputException(items.stream()
                    .filter(item -> item.status == Status.FAILED)
                    .map(item -> item.title + ": " + item.text)
                    .collect(Collectors.joining("\n")));
        }
    }

    private static List<Item> soundItems(Schedule schedule, RigProfile rig) {
        List<Item> items = new ArrayList<>(List.of(calibration(rig)));
        TimingNotice.of(rig).ifPresent(notice -> items.add(new Item(Status.NOTE, "Timing", notice)));
        if (!rig.simulated() && schedule.needsEeg()) {
            items.add(boothChecks(rig));
        }
        if (rig.lacksReference()) {
            items.add(
                    new Item(
                            Status.NOTE,
                            "Reference",
                            "This looks like a BioSemi, which saves each electrode unreferenced, so a response may"
                                    + " cancel or drown. Name the vertex in eeg.abrChannels, and the mastoids in eeg.reference."));
        }
        Collection<Clip> clips = schedule.clips().values();
        Equaliser.doubt(schedule, rig).ifPresent(doubt -> items.add(new Item(Status.NOTE, "Frequencies", doubt)));
        if (!schedule.adaptation().searches().isEmpty() && !rig.simulated() && rig.eeg().stream() == null) {
            items.add(new Item(
                    Status.FAILED,
                    "Threshold search",
                    "It needs live EEG. Set eeg.stream in the rig's profile, or play fixed levels with \"levelsDb\"."));
        } else if (!schedule.adaptation().isEmpty()) {
            items.add(new Item(
                    Status.OK,
                    "Thresholds",
                    "The plan's time, levels and dose are the most that the session can take."));
        }
        boolean coded = clips.stream()
                        .flatMap(clip -> clip.tracks().stream())
                        .anyMatch(clipPart -> clipPart.sweepCode() != null)
                || schedule.steps().stream().anyMatch(step -> step instanceof Step.Rest rest && rest.code() != null);
        if (coded && !rig.carriesDigitalCodes()) {
            items.add(
                    new Item(
                            Status.NOTE,
                            "Codes",
                            "Only digital triggers can carry the codes of sweeps and rests, so this rig sends none. The analysis does not need them, and `wavefive export` lists every one."));
        }
        if (!clips.isEmpty()) {
            for (Ceiling ceiling : Ceiling.values()) {
                items.add(level(ceiling, clips, rig));
            }
            if (rig.calibration() != null) {
                items.add(fit(clips, rig));
            }
        }
        return items;
    }

    private static Item calibration(RigProfile rig) {
        String title = "Calibration";
        var calibration = rig.calibration();
        if (calibration == null) {
            return new Item(Status.FAILED, title, Gains.uncalibrated(rig));
        }
        if (rig.simulated()) {
            return new Item(Status.OK, title, "Simulated.");
        }
        String again = " Run `wavefive rig calibrate RIG`.";
        String date = calibration.date();
        if (date == null) {
            return new Item(Status.NOTE, title, "It has no date." + again);
        }
        long days = ChronoUnit.DAYS.between(LocalDate.parse(date), LocalDate.now(ZoneId.systemDefault()));
        if (days < 0) {
            return new Item(Status.NOTE, title, "Its date, " + date + ", is in the future. Check the clock.");
        }
        String age = "Made on " + date + ", " + Text.count(days, "day") + " ago.";
        return days > CALIBRATION_DAYS ? new Item(Status.NOTE, title, age + again) : new Item(Status.OK, title, age);
    }

    private static Item boothChecks(RigProfile rig) {
        var timing = rig.timingCheck();
        var control = rig.controlRun();
        String text = (timing == null ? "No timing check has been made." : "Timing check of " + timing.figures() + ".")
                + (control == null ? " No control run has been made." : " Control run of " + control.figures() + ".")
                + rig.doubts().stream().map(doubt -> " " + doubt).collect(Collectors.joining());
        return new Item(timing != null && rig.doubts().isEmpty() ? Status.OK : Status.NOTE, "Booth checks", text);
    }

    private static Item level(Ceiling ceiling, Collection<Clip> clips, RigProfile rig) {
        Clip loudest =
                clips.stream().max(Comparator.comparingDouble(ceiling::dbSpl)).orElseThrow();
        String within = Text.format(
                "At most %.1f dB SPL; the limit is %s.", ceiling.dbSpl(loudest), Text.number(ceiling.limitDbSpl(rig)));
        return ceiling.refusal(loudest, rig)
                .map(text -> new Item(Status.FAILED, ceiling.title(), text))
                .orElse(new Item(Status.OK, ceiling.title(), within));
    }

    private static Item fit(Collection<Clip> clips, RigProfile rig) {
        String title = "Clipping and wiring";
        List<Clip> tightestFirst = clips.stream()
                .sorted(Comparator.comparingDouble(clip -> OutputRange.headroomDb(clip, rig)))
                .toList();
        String within = Text.format(
                "The largest sample is %.1f dB below full scale.", OutputRange.headroomDb(tightestFirst.get(0), rig));
        return tightestFirst.stream()
                .flatMap(clip -> OutputRange.refusal(clip, rig).stream())
                .findFirst()
                .map(text -> new Item(Status.FAILED, title, text))
                .orElse(new Item(Status.OK, title, within));
    }

    private static Item dose(Dose planned, DailyExposure dailyExposure, RigProfile rig) {
        String title = "Noise dose";
        double limit = rig.limits().dosePercent();
        double before = dailyExposure.dose().percent();
        String text = Text.format(
                "%.2f %% of the NIOSH daily dose%s; the limit is %s %%.",
                planned.percent(),
                before > 0 ? Text.format(", on top of %.2f %% in the last 24 hours", before) : "",
                Text.number(limit));
        if (!(planned.plus(dailyExposure.dose()).percent() <= limit)) {
            return new Item(
                    Status.FAILED,
                    title,
                    text
                            + (planned.percent() <= limit
                                    ? " Go on another day."
                                    : " Lower the level, or play fewer trials."));
        }
        return dailyExposure.unread().isEmpty()
                ? new Item(Status.OK, title, text)
                : new Item(
                        Status.NOTE,
                        title,
                        text + " What was played in " + dailyExposure.unread().get(0)
                                + " is left out, as it cannot be read.");
    }

    private static Item disk(Schedule schedule, RigProfile rig, Path folder) {
        double needed = 0;
        if (!Session.isSession(folder)) {

            needed += schedule.clips().values().stream()
                    .mapToDouble(clip -> (double) Float.BYTES
                            * clip.frames()
                            * clip.loudness().size())
                    .sum();
        }
        if (rig.output() instanceof Output.Virtual booth) {
            needed += schedule.seconds()
                    * booth.amplifier().rateHz()
                    * rig.eeg().abrChannels().size()
                    * Float.BYTES;
        }
        return space("Disk space", needed, folder);
    }

    static Item space(String title, double bytes, Path folder) {
        double needed = bytes + RESERVE_BYTES;
        Path existing = folder.toAbsolutePath();
        while (!Files.exists(existing) && existing.getParent() != null) {
            existing = existing.getParent();
        }
        try {
            long free = Files.getFileStore(existing).getUsableSpace();
            String text =
                    Text.format("%.0f MB are free, and up to %.0f MB needed.", free / MEGABYTE, needed / MEGABYTE);
            return free >= needed
                    ? new Item(Status.OK, title, text)
                    : new Item(Status.FAILED, title, text + " Make room, or choose a folder on another disk.");
        } catch (IOException e) {
            return new Item(Status.NOTE, title, "The free space in " + existing + " is unknown. Check it yourself.");
        }
    }
}
