package wavefive.ui.window.booth;

import java.awt.GridLayout;
import java.util.Objects;
import java.util.function.Consumer;
import javax.swing.JComponent;
import javax.swing.JPanel;
import org.jspecify.annotations.Nullable;
import wavefive.io.InputException;
import wavefive.rig.bench.DeviceInventory;
import wavefive.rig.profile.Channels;
import wavefive.rig.profile.Limits;
import wavefive.rig.profile.Output;
import wavefive.rig.profile.RigProfile;
import wavefive.rig.profile.SerialBox;
import wavefive.rig.profile.Trigger;
import wavefive.ui.window.parts.Background;
import wavefive.ui.window.parts.Pages;
import wavefive.ui.window.parts.WindowStyle;

/** The page on which a booth's equipment is chosen. What it has no field for stays as the profile has it. */
final class BoothForm {
    private static final Limits USUAL_LIMITS = new Limits(85, 100, 115, 50);

    private final @Nullable RigProfile old;
    private final SoundFields sound;
    private final TriggerFields triggers;
    private final EegFields eeg;
    private final JComponent page;

    BoothForm(@Nullable RigProfile old, Consumer<RigProfile> save, Runnable back, Consumer<String> complain) {
        this.old = old;
        sound = new SoundFields(old);
        triggers = new TriggerFields(old);
        eeg = new EegFields(old == null ? null : old.eeg(), complain);
        JPanel columns = WindowStyle.clear(new GridLayout(1, 0, WindowStyle.GAP, 0));
        columns.add(WindowStyle.section("Sound", Pages.scrolling(sound.component())));
        columns.add(WindowStyle.section("Triggers", Pages.scrolling(triggers.component())));
        columns.add(WindowStyle.section("EEG", Pages.scrolling(eeg.component())));
        Runnable trySaving = () -> {
            try {
                save.accept(profile());
            } catch (IllegalArgumentException | InputException e) {
                complain.accept(String.valueOf(e.getMessage()));
            }
        };
        page = Pages.page(
                columns,
                WindowStyle.button("Back", back),
                WindowStyle.filled(WindowStyle.button("Save", trySaving), WindowStyle.ACCENT));
        Background.run(DeviceInventory::outputs, sound::offer, complain);
        Background.run(DeviceInventory::portNames, triggers::offer, complain);
    }

    JComponent component() {
        return page;
    }

    /** A measurement is kept only while the equipment that it was made on is the same. */
    private RigProfile profile() {
        String name = sound.name();
        Output output = sound.output();
        Channels channels = sound.channels(triggers.channels());
        Trigger trigger = triggers.trigger();
        SerialBox serial = triggers.serial();
        double earphoneDelayMs = sound.earphoneDelayMs();
        RigProfile.Eeg recorded = eeg.eeg();
        RigProfile sameSound = old != null
                        && SoundFields.identity(old.output()).equals(SoundFields.identity(output))
                        && Objects.equals(old.channels().left(), channels.left())
                        && Objects.equals(old.channels().right(), channels.right())
                ? old
                : null;
        RigProfile sameChain = sameSound != null
                        && sameSound.rateHz() == sound.rateHz()
                        && sameSound.channels().equals(channels)
                        && sameSound.trigger().equals(trigger)
                        && Objects.equals(sameSound.serial(), serial)
                        && Objects.equals(sameSound.eeg().stream(), recorded.stream())
                ? old
                : null;
        return new RigProfile(
                1,
                name,
                sound.rateHz(),
                output,
                channels,
                trigger,
                sameSound == null ? null : sameSound.calibration(),
                earphoneDelayMs,
                recorded,
                old == null ? USUAL_LIMITS : old.limits(),
                old == null ? null : old.listenerMonitor(),
                serial,
                old == null ? null : old.responsePad(),
                sound.referenceLevels(),
                sameChain == null ? null : sameChain.timingCheck(),
                sameChain == null ? null : sameChain.controlRun());
    }
}
