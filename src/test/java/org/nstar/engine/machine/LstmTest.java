package org.nstar.engine.machine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Map;
import org.junit.jupiter.api.Test;
import org.nstar.engine.series.Frequency;
import org.nstar.engine.series.Period;
import org.nstar.engine.series.Series;
import org.nstar.engine.series.Target;
import org.nstar.format.series.SeriesFiles;
import org.nstar.format.table.Source;
import org.nstar.testing.SharedData;

class LstmTest {
    private static final Period BOUNDARY = Period.month(2007, 12);

    private final TrainingContext context = TrainingContext.inMemory();

    @Test
    void learnsUsInflationFromThePapersSamplesAndLabels() {
        ForecastInput input = new ForecastInput(Examples.cpi(), Target.LOG_CHANGE, 12, 1);

        FittedLstm lstm = Lstm.fitOnce(input.at(BOUNDARY), 0.5, context);

        Prediction calm = lstm.predict(input.at(Period.month(1997, 12)));
        Prediction turbulent = lstm.predict(input.at(Period.month(1979, 12)));
        assertThat(provenance(calm))
                .containsEntry("span", "1957-01 to 2007-12")
                .containsEntry("samples", "588")
                .containsEntry("labels", "28")
                .containsEntry("firstLabel", "0.1");
        assertThat(calm.mean()).isCloseTo(2, within(1.0));
        assertThat(turbulent.mean()).isGreaterThan(8);
        assertThat(turbulent.variance()).isGreaterThan(calm.variance());
    }

    @Test
    void hasTheReferenceSamplesAndLabelsOnPce() {
        Series pce =
                SeriesFiles.read(Source.of(SharedData.data("fred/PCEPI.csv"))).series();
        ForecastInput input = new ForecastInput(pce, Target.LOG_CHANGE, 12, 1).at(Period.month(2009, 11));

        assertThat(provenance(Machines.named("lstm(epochs=1)").predict(input, context)))
                .containsEntry("samples", "564")
                .containsEntry("labels", "22");
    }

    @Test
    void trainsAnotherModelForAnotherSeedOrRevisedData() {
        Series series = Examples.prices(Frequency.MONTHLY, 100, 1);
        double[] revised = series.toArray();
        revised[50] += 0.01;
        Machine lstm = Machines.named("lstm(epochs=1)");

        Prediction first = lstm.predict(new ForecastInput(series, Target.CHANGE, 12, 1), context);

        assertThat(lstm.predict(new ForecastInput(series, Target.CHANGE, 12, 2), context)
                        .mean())
                .isNotEqualTo(first.mean());
        assertThat(lstm.predict(new ForecastInput(Series.of(series.first(), revised), Target.CHANGE, 12, 1), context)
                        .models())
                .doesNotContainAnyElementsOf(first.models());
    }

    private Map<String, String> provenance(Prediction prediction) {
        return context.store().find(prediction.models().get(0)).orElseThrow().provenance();
    }
}
