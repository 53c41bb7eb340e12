package org.nstar.engine.committee;

/**
 * Where a network keeps each weight: the linear part's, then each unit's, then one for each unit's output.
 *
 * @param features the inputs and the constant
 */
record MemberShape(int features, int units) {
    int size() {
        return output(units);
    }

    /** The first of a unit's weights. The linear part's start at 0. */
    int unit(int unit) {
        return (1 + unit) * features;
    }

    int output(int unit) {
        return unit(units) + unit;
    }
}
