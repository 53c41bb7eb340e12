package org.nstar.platform.web.operator.round;

import jakarta.enterprise.context.ApplicationScoped;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.nstar.engine.hiring.Forecast;
import org.nstar.platform.account.Accounts;
import org.nstar.platform.account.pool.Pool;
import org.nstar.platform.account.pool.Pools;
import org.nstar.platform.fieldwork.task.Response;
import org.nstar.platform.fieldwork.task.Responses;
import org.nstar.platform.fieldwork.task.Tasks;
import org.nstar.platform.forecasting.question.Question;
import org.nstar.platform.forecasting.question.Questions;
import org.nstar.platform.forecasting.question.Wording;
import org.nstar.platform.forecasting.round.PoolNames;
import org.nstar.platform.forecasting.round.Round;
import org.nstar.platform.forecasting.round.Rounds;
import org.nstar.platform.forecasting.round.StoredModels;
import org.nstar.platform.forecasting.series.SeriesCatalog;
import org.nstar.platform.workflow.Publishing;

/** Gathers a {@link RoundView}. */
@ApplicationScoped
class RoundViews {
    private final Rounds rounds;
    private final Questions questions;
    private final SeriesCatalog catalog;
    private final Publishing publishing;
    private final StoredModels models;
    private final Tasks tasks;
    private final Responses responses;
    private final Pools pools;
    private final PoolNames poolNames;
    private final Accounts accounts;

    RoundViews(
            Rounds rounds,
            Questions questions,
            SeriesCatalog catalog,
            Publishing publishing,
            StoredModels models,
            Tasks tasks,
            Responses responses,
            Pools pools,
            PoolNames poolNames,
            Accounts accounts) {
        this.rounds = rounds;
        this.questions = questions;
        this.catalog = catalog;
        this.publishing = publishing;
        this.models = models;
        this.tasks = tasks;
        this.responses = responses;
        this.pools = pools;
        this.poolNames = poolNames;
        this.accounts = accounts;
    }

    RoundView of(long roundId) {
        Round round = rounds.get(roundId);
        Question question = questions.get(round.questionId(), round.version());
        Wording wording =
                Wording.of(question.subject(), catalog.get(question.subject().seriesId()));
        Optional<Forecast> forecast = forecast(round);
        Map<String, Double> weights = forecast.map(Forecast::poolWeights).orElse(Map.of());
        return new RoundView(
                round,
                question,
                wording,
                round.decided()
                        .map(decided -> new DecisionView(
                                decided,
                                question.currency(),
                                wording.errorUnit(),
                                poolNames.in(decided.decision().notes()),
                                shares(decided, weights),
                                models(decided)))
                        .orElse(null),
                forecast.orElse(null),
                poolNames.in(forecast.map(Forecast::notes).orElse(List.of())),
                places(roundId),
                rounds.outcomes(roundId).stream()
                        .map(version -> new RoundView.Ruling(
                                version, version.accountId().map(accounts::get).orElse(null)))
                        .toList());
    }

    private Optional<Forecast> forecast(Round round) {
        boolean toCome = round.state() == Round.State.COLLECTING || round.state() == Round.State.CLOSED;
        // If combining is the step that fails, the page must still open so that the round can be voided.
        return toCome && round.status().problem().isEmpty()
                ? Optional.of(publishing.preview(round))
                : round.published().map(Round.Published::forecast);
    }

    private List<DecisionView.Share> shares(Round.Decided decided, Map<String, Double> weights) {
        return decided.decision().hires().stream()
                .map(hire -> new DecisionView.Share(
                        pools.get(Long.parseLong(hire.pool())), hire, weights.getOrDefault(hire.pool(), 0.0)))
                .toList();
    }

    private List<DecisionView.Model> models(Round.Decided decided) {
        return decided.machine().models().stream()
                .flatMap(key -> models.find(key).stream())
                .map(model -> new DecisionView.Model(model.key(), model.machine(), new TreeMap<>(model.provenance())))
                .toList();
    }

    private List<RoundView.Place> places(long roundId) {
        Map<Long, Response> given =
                responses.ofRound(roundId).stream().collect(Collectors.toMap(Response::taskId, response -> response));
        Map<Long, Pool> known = new HashMap<>();
        return tasks.ofRound(roundId).stream()
                .map(task -> new RoundView.Place(
                        task,
                        known.computeIfAbsent(task.poolId(), pools::get),
                        task.accountId().map(accounts::get).orElse(null),
                        given.get(task.id())))
                .toList();
    }
}
