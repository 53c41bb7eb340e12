package org.nstar.platform.web.api.round;

import jakarta.enterprise.context.RequestScoped;
import java.util.Comparator;
import java.util.Currency;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.nstar.engine.Figures;
import org.nstar.engine.Note;
import org.nstar.engine.distribution.Distribution;
import org.nstar.engine.distribution.Levels;
import org.nstar.engine.hiring.Forecast;
import org.nstar.platform.forecasting.round.Explanation;
import org.nstar.platform.forecasting.round.PoolNames;
import org.nstar.platform.forecasting.round.Round;
import org.nstar.platform.web.api.Fields;
import org.nstar.platform.web.api.round.RoundJson.DecisionJson;
import org.nstar.platform.web.api.round.RoundJson.ForecastJson;
import org.nstar.platform.web.api.round.RoundJson.MachineJson;
import org.nstar.platform.web.api.round.RoundJson.PoolWeightJson;

/** Turns rounds into JSON. It lasts for one request, so that a page of rounds looks each pool up once. */
@RequestScoped
public class RoundJsonMapper {
    private final PoolNames pools;
    private final Map<String, String> poolNames = new HashMap<>();

    RoundJsonMapper(PoolNames pools) {
        this.pools = pools;
    }

    public RoundJson forPublic(Round round) {
        return forPublic(round, Levels.DECILES);
    }

    public RoundJson forPublic(Round round, List<Double> levels) {
        return of(round.forPublic(), Optional.empty(), levels);
    }

    RoundJson forOperators(Round round, Currency currency) {
        return of(round, Optional.of(currency), Levels.DECILES);
    }

    public static Map<String, Double> quantiles(Distribution distribution, List<Double> levels) {
        Map<String, Double> byLevel = new LinkedHashMap<>();
        levels.forEach(level -> byLevel.put(Figures.plain(level), distribution.quantile(level)));
        return byLevel;
    }

    public ForecastJson forecast(Forecast forecast, int responses) {
        return forecast(forecast, responses, Levels.DECILES);
    }

    private ForecastJson forecast(Forecast forecast, int responses, List<Double> levels) {
        return new ForecastJson(
                forecast.mean(),
                forecast.variance(),
                forecast.low(),
                forecast.high(),
                forecast.machineWeight(),
                forecast.poolWeights().entrySet().stream()
                        .map(weight -> new PoolWeightJson(poolName(weight.getKey()), weight.getValue()))
                        .sorted(Comparator.comparing(PoolWeightJson::pool))
                        .toList(),
                responses,
                pools.in(forecast.notes()),
                quantiles(forecast.distribution(), levels));
    }

    public String poolName(String label) {
        return poolNames.computeIfAbsent(label, pools::of);
    }

    private RoundJson of(Round round, Optional<Currency> currency, List<Double> levels) {
        return new RoundJson(
                round.id(),
                round.origin().toString(),
                round.targetPeriod().toString(),
                round.state().label(),
                round.openedAt(),
                round.closesAt(),
                round.publishesAt(),
                round.published().map(Round.Published::at),
                round.decided()
                        .map(Round.Decided::machine)
                        .map(machine -> new MachineJson(
                                machine.mean(),
                                machine.variance(),
                                machine.machine(),
                                Note.inEnglish(machine.notes()),
                                quantiles(machine.distribution(), levels))),
                round.decided()
                        .map(decided -> new DecisionJson(
                                decided.decision().n(),
                                decided.decision().policy(),
                                decided.decision().expectedMse(),
                                Explanation.of(decided, currency))),
                round.published().map(published -> forecast(published.forecast(), published.responses(), levels)),
                Fields.number(round.outcome()),
                round.outcomeVersion(),
                round.remark(),
                round.withdrawn());
    }
}
