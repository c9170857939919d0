package wavefive.stimulus;

/** The samples from {@code start} up to, but not including, {@code end}. */
record SampleRange(int start, int end) {
    int length() {
        return end - start;
    }

    double mean(float[] x) {
        double sum = 0;
        for (int i = start; i < end; i++) {
            sum += x[i];
        }
        return sum / length();
    }

    double variance(float[] x) {
        double mean = mean(x);
        double sum = 0;
        for (int i = start; i < end; i++) {
            sum += (x[i] - mean) * (x[i] - mean);
        }
        return sum / length();
    }
}
