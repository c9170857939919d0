package wavefive.regressor.nerve;

import static wavefive.regressor.nerve.FibreBank.BLOCK_SAMPLES;

import java.util.List;

/** The second half of the work at 100 kHz, for one polarity: from the tuned filter to the summed nerve. */
final class Transduction {
    private final int polarity;
    private final ChirpFilter active;
    private final InnerHairCells hairCells;
    private final PowerLawAdaptation adaptation;

    Transduction(HairCellHealth health, Kernel kernel, int polarity) {
        this.polarity = polarity;
        active = new ChirpFilter(kernel);
        hairCells = new InnerHairCells(health, kernel);
        adaptation = new PowerLawAdaptation(kernel);
    }

    /** The summed rate at every sample of the blocks. */
    float[] push(List<Mechanics.Block> blocks) {
        float[] rates = new float[blocks.size() * BLOCK_SAMPLES];
        for (int i = 0; i < blocks.size(); i++) {
            Mechanics.Block block = blocks.get(i);
            active.run(block.stapes, polarity, block.tau(polarity));
            hairCells.run(active.signal, block.passive, polarity);
            adaptation.run(hairCells.signal, rates, i * BLOCK_SAMPLES);
        }
        return rates;
    }
}
