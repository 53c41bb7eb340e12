package org.nstar.engine.machine;

/** The evenly spaced values among which a network's softmax chooses. */
record Labels(double first, double step, int count) {
    int nearest(double value) {
        return (int) Math.max(0, Math.min(count - 1, Math.round((value - first) / step)));
    }

    double mean(float[] probabilities) {
        double index = 0;
        for (int label = 0; label < count; label++) {
            index += label * (double) probabilities[label];
        }
        return first + step * index;
    }

    /** Never below that of rounding to a label. */
    double variance(float[] probabilities) {
        double mean = mean(probabilities);
        double variance = 0;
        for (int label = 0; label < count; label++) {
            double distance = first + step * label - mean;
            variance += probabilities[label] * distance * distance;
        }
        return Math.max(variance, step * step / 12);
    }

    /** The move below which this share lies, with each label's probability spread evenly over its step. */
    double quantile(float[] probabilities, double level) {
        double below = 0;
        for (int label = 0; label < count; label++) {
            if (below + probabilities[label] >= level) {
                return first + step * (label - 0.5 + (level - below) / probabilities[label]);
            }
            below += probabilities[label];
        }
        return first + step * (count - 0.5);
    }
}
