package wavefive.analysis.input;

import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import wavefive.regressor.Regressor;
import wavefive.regressor.RegressorInput;
import wavefive.stimulus.sweep.SweepFacts;

/**
 * One presentation of a sound, as the player knows it. List every presentation that may have left markers, in playing
 * order, usable or not.
 *
 * @param number from 1; a trial that was repeated appears twice under one number
 * @param seconds the planned length of the sound
 * @param identityBits sent after the onset in 20 ms slots, first bit first; empty if none were sent or known
 * @param unusableBecause why the trial must stay out of the responses, such as a dropout or {@link #PRACTICE}
 * @param listed where a table says that it lies in the recording
 */
public record PlayedTrial(
        int number,
        double seconds,
        List<Boolean> identityBits,
        @Nullable Onset onset,
        @Nullable String unusableBecause,
        List<Stream> streams,
        @Nullable Listed listed) {

    /** The one reason for staying out that is no fault. */
    public static final String PRACTICE = "it is practice";

    /**
     * A trial's start as a table gives it: by a sample from 0, by seconds from the recording's start, or both.
     *
     * @param recording the place of its recording among several; null where a table does not say
     */
    public record Listed(
            @Nullable Double sample,
            @Nullable Double seconds,
            @Nullable Integer recording) {
        public Listed(@Nullable Double sample, @Nullable Double seconds) {
            this(sample, seconds, null);
        }

        public double secondsAt(double rateHz) {
            return sample != null ? sample / rateHz : Objects.requireNonNull(seconds);
        }
    }

    /**
     * A time on the player's clock. Times can be compared only within one opening of the output.
     *
     * @param leadSeconds how long before it a further marker was sent; 0 if none was
     */
    public record Onset(int opening, double seconds, double leadSeconds) {
        public Onset(int opening, double seconds) {
            this(opening, seconds, 0);
        }
    }

    /** @param sound one sweep, if that is at hand */
    public record Repeated(@Nullable Path sound, SweepFacts facts) {}

    /**
     * One part of the sound with a response of its own, such as a talker, a band or an ear.
     *
     * @param polarity 1 if the input was played as it is, −1 if inverted
     * @param periodic whether its pulses are averaged: evenly spaced ones cannot be deconvolved, and sweeps that do not overlap need not be
     * @param pulsesOnly whether it has no waveform worth regressing on: clicks, tone bursts, or one band of a sound
     * @param sweeps null unless each of its pulses is one playing of a short sound
     */
    public record Stream(
            String condition,
            RegressorInput input,
            int polarity,
            boolean periodic,
            boolean pulsesOnly,
            Traits traits,
            @Nullable Repeated sweeps) {
        public Stream(
                String condition,
                RegressorInput input,
                int polarity,
                boolean periodic,
                boolean pulsesOnly,
                Traits traits) {
            this(condition, input, polarity, periodic, pulsesOnly, traits, null);
        }

        /** The whole of a sound, which is taken for clicks if it has pulses. */
        public Stream(String condition, RegressorInput input, int polarity, boolean periodic) {
            this(condition, input, polarity, periodic, input.hasPulses(), Traits.plain(condition, input.levelDb()));
        }

        /** Whether its pulses were never played, and serve only to find the common component of the bands. */
        public boolean isFake() {
            return traits.facet().fake();
        }

        public Stream {
            if (Math.abs(polarity) != 1) {
                throw new IllegalArgumentException("Polarity is 1 or -1, not " + polarity);
            }
        }
    }

    public PlayedTrial {
        if (number < 1 || !(seconds > 0)) {
            throw new IllegalArgumentException("Trial " + number + " of " + seconds + " s is impossible");
        }
        identityBits = List.copyOf(identityBits);
        streams = List.copyOf(streams);
    }

    public PlayedTrial(
            int number,
            double seconds,
            List<Boolean> identityBits,
            @Nullable Onset onset,
            @Nullable String unusableBecause,
            List<Stream> streams) {
        this(number, seconds, identityBits, onset, unusableBecause, streams, null);
    }

    public PlayedTrial withUnusableBecause(@Nullable String reason) {
        return new PlayedTrial(number, seconds, identityBits, onset, reason, streams, listed);
    }

    /** Whether it has no sound, and is known only by the times of one or more sweeps. */
    public boolean isSweeps() {
        return streams.stream().anyMatch(stream -> stream.input().sweeps() != null);
    }

    /**
     * One sweep.
     *
     * @param listedIn the table or recording that gives its time
     * @param afterSeconds how long after that time its sound begins
     */
    static PlayedTrial sweep(
            int number,
            Path listedIn,
            Listed at,
            double afterSeconds,
            String condition,
            Traits traits,
            int polarity,
            @Nullable String unusableBecause) {
        double seconds = afterSeconds + 1.0 / Regressor.RATE_HZ;
        var input = new RegressorInput(listedIn, traits.levelDb(), null)
                .withSweeps(new RegressorInput.SweepTimes(List.of(afterSeconds), seconds));
        return new PlayedTrial(
                number,
                seconds,
                List.of(),
                null,
                unusableBecause,
                List.of(new Stream(condition, input, polarity, false, true, traits)),
                at);
    }

    /** A sweep, with the file of the sound that it was. */
    public PlayedTrial withSweepSound(Path sound) {
        Stream own = streams.get(0);
        var known = new Stream(
                own.condition,
                own.input,
                own.polarity,
                own.periodic,
                own.pulsesOnly,
                own.traits,
                new Repeated(sound, SweepFacts.ofPolarities(IntStream.of(1))));
        return new PlayedTrial(number, seconds, identityBits, onset, unusableBecause, List.of(known), listed);
    }

    public boolean isPractice() {
        return PRACTICE.equals(unusableBecause);
    }

    /** A usable trial of which only the length and the sound are known. */
    public static PlayedTrial of(int number, double seconds, Stream... streams) {
        return new PlayedTrial(number, seconds, List.of(), null, null, List.of(streams));
    }
}
