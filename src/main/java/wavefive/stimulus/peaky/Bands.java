package wavefive.stimulus.peaky;

/** How the spectrum is divided among pulse trains (Polonenko and Maddox 2021). */
public enum Bands {
    /** One train for everything up to 8 kHz. */
    BROADBAND(1, 4000 * Math.sqrt(2)),
    FOUR_BAND(4, 4000 * Math.sqrt(2)),
    AUDIOLOGICAL(5, 8000);

    private final int count;
    private final double highestCentreHz;

    Bands(int count, double highestCentreHz) {
        this.count = count;
        this.highestCentreHz = highestCentreHz;
    }

    public int count() {
        return count;
    }

    /** Bands count from 0 and lie an octave apart. Band {@link #count} is the top, which stays original. */
    double centreHz(int band) {
        return Math.scalb(highestCentreHz, band - count + 1);
    }

    /** The gain that the band's filter aims at. The bands are complementary in power, since they are incoherent. */
    double gain(int band, double hz) {
        double octaves = Math.log(hz / centreHz(band)) / Math.log(2);
        if ((band == 0 && octaves < 0) || (band == count && octaves > 0)) {
            return 1;
        }
        return Math.sqrt(Math.max(0, Math.min(1, 1.5 - 2 * Math.abs(octaves))));
    }
}
