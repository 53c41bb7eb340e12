package org.nstar.platform.fieldwork.survey;

import org.nstar.engine.hiring.Moments;

/** {@link Moments} as stored, in terms, decisions and their inputs. */
public record StoredMoments(double humanVariance, double humanCovariance, double crossCovariance) {
    public static StoredMoments of(Moments moments) {
        return new StoredMoments(moments.humanVariance(), moments.humanCovariance(), moments.crossCovariance());
    }

    public Moments restored() {
        return new Moments(humanVariance, humanCovariance, crossCovariance);
    }
}
