package wavefive.ui.window.booth;

import java.nio.file.Path;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.IntSupplier;
import javax.swing.JComponent;
import org.jspecify.annotations.Nullable;
import wavefive.io.InputException;
import wavefive.rig.profile.RigProfile;

/**
 * Leads from no profile to a proven booth. Used on Swing's thread.
 *
 * @param show puts a page into the console under a title
 * @param start runs a session
 * @param leave returns to the first page, with the profile if there is one
 */
public record BoothPages(
        BoothSetup setup,
        BiConsumer<String, JComponent> show,
        Consumer<String> complain,
        Consumer<IntSupplier> start,
        Consumer<@Nullable Path> leave) {

    public void openNew() {
        show.accept(
                "A new booth",
                new BoothForm(null, rig -> open(setup.save(null, rig)), () -> leave.accept(null), complain)
                        .component());
    }

    public void open(Path file) {
        try {
            if (RigProfile.read(file).simulated()) {
                complain.accept("This rig is simulated, and has no equipment to check.");
                return;
            }
            var page = new StepsPage(
                    file,
                    setup,
                    level -> {
                        leave.accept(file);
                        start.accept(() -> setup.controlRun(file, level));
                    },
                    () -> edit(file),
                    () -> leave.accept(file));
            show.accept(page.title(), page.component());
        } catch (InputException e) {
            complain.accept(String.valueOf(e.getMessage()));
        }
    }

    private void edit(Path file) {
        try {
            RigProfile old = RigProfile.read(file);
            Consumer<RigProfile> save = rig -> {
                open(setup.save(file, rig));
                if (old.calibration() != null && rig.calibration() == null) {
                    complain.accept(
                            "The sound takes another way now, so the calibration and the checks were removed. Take the steps again.");
                } else if (!Objects.equals(old.timingCheck(), rig.timingCheck())
                        || !Objects.equals(old.controlRun(), rig.controlRun())) {
                    complain.accept(
                            "The equipment has changed, so the results of steps 3 and 4 were removed. Take them again.");
                }
            };
            show.accept(old.name(), new BoothForm(old, save, () -> open(file), complain).component());
        } catch (InputException e) {
            complain.accept(String.valueOf(e.getMessage()));
        }
    }
}
