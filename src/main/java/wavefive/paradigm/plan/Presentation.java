package wavefive.paradigm.plan;

import wavefive.io.Text;

/**
 * A trial that has no place or sign yet.
 *
 * @param index of its clip among those of the stimulus
 */
record Presentation(String stimulus, int index) {
    String clipId() {
        return Text.format("%s-%03d", stimulus, index + 1);
    }
}
