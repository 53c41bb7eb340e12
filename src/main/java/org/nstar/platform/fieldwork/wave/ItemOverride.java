package org.nstar.platform.fieldwork.wave;

/** An operator's word on one item of a wave, which the policy follows as far as the fund allows. */
public enum ItemOverride {
    ADD,
    DROP
}
