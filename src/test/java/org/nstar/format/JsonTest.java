package org.nstar.format;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import org.junit.jupiter.api.Test;
import org.nstar.engine.distribution.Bounds;
import org.nstar.engine.distribution.Distribution;
import org.nstar.engine.machine.Prediction;

class JsonTest {
    @Test
    void aPredictionKeepsItsDistribution() {
        Prediction skewed = new Prediction(2, 3, "simulated")
                .withDistribution(Distribution.ofQuantiles(Map.of(0.001, -1.0, 0.9, 7.5))
                        .within(new Bounds(0, Double.POSITIVE_INFINITY, true)));

        assertThat(Json.read(Json.write(skewed), Prediction.class)).isEqualTo(skewed);
    }

    @Test
    void aPredictionStoredWithoutADistributionIsNormal() {
        String stored = "{'mean':2,'variance':3,'machine':'arma@1','notes':[],'models':[]}".replace('\'', '"');

        assertThat(Json.read(stored, Prediction.class)).isEqualTo(new Prediction(2, 3, "arma@1"));
    }
}
