package wavefive.paradigm.sources;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import wavefive.dsp.Signals;
import wavefive.io.InputException;
import wavefive.io.Progress;
import wavefive.io.Text;
import wavefive.paradigm.piece.Part;
import wavefive.paradigm.piece.Piece;
import wavefive.sound.SampleSurvey;
import wavefive.sound.Sound;
import wavefive.sound.SoundFiles;
import wavefive.sound.codec.SoundInfo;
import wavefive.stimulus.Facet;

/** Makes a piece of a sound file, and says what it changed on the way. */
final class FileLoader {
    private static final double BRIEF_SECONDS = 0.5;
    /** Of the power that unrelated channels would leave in their mean: 10 dB less. */
    private static final double CANCELLING = 0.1;
    /** Of the channels' own power: about 0.2 dB less. */
    private static final double ALIKE = 0.95;

    private static final String CHOOSE = "Set \"channels\" to \"stereo\", or to the number of one channel.";

    private final Path file;
    private final SoundInfo info;
    private final int rateHz;
    private final Consumer<String> notes;

    FileLoader(Path file, int rateHz, Consumer<String> notes) {
        this.file = file;
        this.info = SoundFiles.describe(file);
        this.rateHz = rateHz;
        this.notes = notes;
    }

    Piece load(ChannelChoice choice, Progress.Part progress) {
        if (choice instanceof ChannelChoice.Stereo) {
            return stereo(progress);
        }
        float[] samples = choice instanceof ChannelChoice.One one ? channel(one.number(), progress) : mix(progress);
        requireSound(Signals.peak(samples));
        return Piece.levelled(rateHz, samples, 0);
    }

    private Piece stereo(Progress.Part progress) {
        if (info.channels() != 2) {
            throw new InputException(
                    file,
                    "has " + Text.count(info.channels(), "channel")
                            + ", so it cannot be played in stereo. Set \"channels\" to \"mix\" or to a channel's number.");
        }
        float[][] ears = {channel(1, progress.stage(0, 0.5)), channel(2, progress.stage(0.5, 1))};
        var sound = new Sound(rateHz, ears);
        var piece = new Piece(sound, 0, List.of(Part.WHOLE));
        requireSound(piece.rms());
        if (Math.pow(Signals.rms(sound.monoSamples()) / piece.rms(), 2) >= CANCELLING / 2) {
            return piece.levelled();
        }
        notes.accept(
                "has channels that cancel each other, so its response is derived from the left one and not from their mean.");
        return new Piece(
                        sound,
                        0,
                        List.of(new Part(Facet.WHOLE, Sound.mono(rateHz, ears[0]), null, List.of(), List.of())))
                .levelled();
    }

    private float[] channel(int number, Progress.Part progress) {
        if (number > info.channels()) {
            throw new InputException(
                    file,
                    "has " + Text.count(info.channels(), "channel") + ", so \"channels\" cannot be " + number
                            + ". Choose one that it has.");
        }
        return row(
                (block, frames) -> Arrays.copyOf(block[number - 1], frames),
                (block, frames) -> {},
                new SampleSurvey(),
                progress);
    }

    private float[] mix(Progress.Part progress) {
        if (info.channels() == 1) {
            return channel(1, progress);
        }
        List<SampleSurvey> each =
                Stream.generate(SampleSurvey::new).limit(info.channels()).toList();
        var mean = new SampleSurvey();
        float[] samples = row(
                SoundFiles::mean,
                (block, frames) -> IntStream.range(0, block.length)
                        .forEach(c -> each.get(c).add(block[c], frames)),
                mean,
                progress);
        double power = each.stream().mapToDouble(SampleSurvey::power).average().orElseThrow();
        if (mean.power() < CANCELLING * power / each.size()) {
            throw new InputException(file, "has channels that cancel each other when they are mixed. " + CHOOSE);
        }
        if (mean.power() < ALIKE * power) {
            notes.accept("has " + info.channels()
                    + " channels that are unlike, and both ears get their mean. To keep them apart: " + CHOOSE);
        }
        each.forEach(this::noteClipping);
        return samples;
    }

    private float[] row(
            SoundFiles.RowMaker maker, ObjIntConsumer<float[][]> watcher, SampleSurvey survey, Progress.Part progress) {
        float[] samples = SoundFiles.readRow(file, rateHz, progress, (block, frames) -> {
            watcher.accept(block, frames);
            float[] row = maker.of(block, frames);
            survey.add(row, frames);
            return row;
        });
        noteClipping(survey);
        float offset = (float) survey.offset(info.seconds() < BRIEF_SECONDS);
        if (offset != 0) {
            notes.accept("has a constant offset, which was removed.");
            // The resampler takes silence to lie around the sound, so it has turned the offset's two ends into ripples.
            float[] ends = new float[Math.toIntExact(Math.min(info.frames(), info.rateHz()))];
            Arrays.fill(ends, offset);
            ends = Sound.mono(info.rateHz(), ends).resampled(rateHz).monoSamples();
            for (int i = 0; i < samples.length; i++) {
                int fromEnd = samples.length - i;
                samples[i] -= i < ends.length / 2
                        ? ends[i]
                        : fromEnd <= ends.length / 2 ? ends[ends.length - fromEnd] : offset;
            }
            requireSound(survey.isConstant() ? 0 : 1);
        }
        return samples;
    }

    private void noteClipping(SampleSurvey survey) {
        if (survey.isClipped()) {
            notes.accept(
                    "has flat peaks at full scale, so it was probably clipped. Use a cleaner copy if there is one.");
        }
    }

    private void requireSound(double magnitude) {
        if (magnitude == 0) {
            throw new InputException(file, "is silent, or the chosen channel is. Replace or remove it.");
        }
    }
}
