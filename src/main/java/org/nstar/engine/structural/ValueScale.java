package org.nstar.engine.structural;

/** A unit in which a series' parts may add up, and its errors be even. */
enum ValueScale {
    PLAIN,
    ROOT,
    LOGARITHM;

    /** Whether a series with this least value can be put on it. */
    boolean suits(double least) {
        return this == PLAIN || (this == ROOT ? least >= 0 : least > 0);
    }

    double of(double value) {
        return switch (this) {
            case PLAIN -> value;
            case ROOT -> Math.sqrt(value);
            case LOGARITHM -> StrictMath.log(value);
        };
    }

    /**
     * The value that lies {@code error} from {@code centre} on this scale. Past a factor of e it rises in a straight
     * line, or the far tail of a logarithm would decide the mean.
     */
    double value(double centre, double error) {
        return switch (this) {
            case PLAIN -> centre + error;
            case ROOT -> Math.max(0, centre + error) * (centre + error);
            case LOGARITHM -> error <= 1 ? StrictMath.exp(centre + error) : StrictMath.exp(centre + 1) * error;
        };
    }

    /** How far a value moves for a unit on this scale. */
    double stretch(double value) {
        return switch (this) {
            case PLAIN -> 1;
            case ROOT -> 2 * Math.sqrt(value);
            case LOGARITHM -> value;
        };
    }
}
