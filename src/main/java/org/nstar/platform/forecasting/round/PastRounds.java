package org.nstar.platform.forecasting.round;

import jakarta.enterprise.context.ApplicationScoped;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.nstar.engine.InvalidInputException;
import org.nstar.engine.hiring.EvidenceWindow;
import org.nstar.engine.hiring.PastRound;
import org.nstar.engine.hiring.PoolResponse;
import org.nstar.engine.machine.ForecastInput;
import org.nstar.engine.machine.Machine;
import org.nstar.engine.machine.MachineFit;
import org.nstar.engine.machine.Prediction;
import org.nstar.engine.machine.TrainingContext;
import org.nstar.engine.series.Period;
import org.nstar.platform.db.Params;
import org.nstar.platform.db.Sql;
import org.nstar.platform.fieldwork.task.Response;
import org.nstar.platform.forecasting.question.Panels;
import org.nstar.platform.forecasting.question.Question;
import org.nstar.platform.forecasting.series.Conversion;
import org.nstar.platform.forecasting.series.History;
import org.nstar.platform.forecasting.series.Observations;

/** Gathers a question's evidence: its earlier rounds, its imported panel, and hindcasts from before it began. */
@ApplicationScoped
public class PastRounds {
    private final Sql sql;
    private final Panels panels;
    private final Observations observations;

    PastRounds(Sql sql, Panels panels, Observations observations) {
        this.sql = sql;
        this.panels = panels;
        this.observations = observations;
    }

    /**
     * Where the hindcasts of an item's questions come from.
     *
     * @param fits the machine at an earlier origin
     * @param items in its wave, which share the work that hindcasts may take
     */
    public record Hindcasting(Function<Period, MachineFit> fits, int items) {
        /** Makes none, and so never trains. */
        public static final Hindcasting KEPT_ONLY = new Hindcasting(
                origin -> {
                    throw new InvalidInputException("No hindcast was kept for " + origin + ".");
                },
                1);

        /** One fit at each origin serves all of the item's questions. For one thread. */
        public static Hindcasting by(Machine machine, ForecastInput data, TrainingContext training, int items) {
            Map<Period, MachineFit> fits = new HashMap<>();
            return new Hindcasting(
                    origin -> fits.computeIfAbsent(origin, earlier -> machine.fit(data.at(earlier), training)), items);
        }
    }

    /**
     * Oldest first, on the base that the series had when the input was {@code known}. It may train, so call it outside
     * transactions. A draft question has hindcasts only.
     *
     * @param current this round's prediction; an earlier one is evidence of it only if the same machines made it
     */
    public List<PastRound> before(
            Question question, ForecastInput input, Prediction current, Instant known, Hindcasting hindcasting) {
        return before(read(List.of(question), input.origin()), question, input, current, known, hindcasting);
    }

    /** What is stored of the earlier rounds of one series' questions, by the questions' ids. */
    public static final class Stored {
        private final Map<Long, List<Asked>> rounds;
        private final Map<Long, List<Hindcast>> hindcasts;
        private final Set<Long> withPanel;
        private final Optional<History> history;

        private Stored(
                Map<Long, List<Asked>> rounds,
                Map<Long, List<Hindcast>> hindcasts,
                Set<Long> withPanel,
                Optional<History> history) {
            this.rounds = rounds;
            this.hindcasts = hindcasts;
            this.withPanel = withPanel;
            this.history = history;
        }
    }

    /** The questions are of one series. It takes as few queries for all of them as for one. */
    public Stored read(List<Question> item, Period origin) {
        long[] ids = item.stream().mapToLong(Question::id).toArray();
        Map<Long, List<PoolResponse>> responses = responses(ids, origin);
        return new Stored(
                grouped(sql.list(
                        """
                        select id, question_id, origin_index, opened_at, machine_setup, prediction ->> 'machine' as machine,
                               machine_mean, machine_variance, chance, outcome, forecast_mean
                        from round where question_id = any (?) and origin_index < ? and decided_at is not null and not withdrawn""",
                        row -> Map.entry(
                                row.getLong("question_id"),
                                new Asked(
                                        origin.at(row.getInt("origin_index")),
                                        row.getInstant("opened_at"),
                                        makers(row.getString("machine"), row.getString("machine_setup")),
                                        new Said(row.getDouble("machine_mean"), row.getDouble("machine_variance")),
                                        responses.getOrDefault(row.getLong("id"), List.of()),
                                        row.getDouble("chance"),
                                        row.findDouble("outcome"),
                                        row.findDouble("forecast_mean"))),
                        ids,
                        origin.index())),
                grouped(sql.list(
                        "select * from hindcast where question_id = any (?)",
                        row -> Map.entry(
                                row.getLong("question_id"),
                                new Hindcast(
                                        row.getString("machine_setup"),
                                        row.getInt("origin_index"),
                                        new Said(row.getDouble("mean"), row.getDouble("variance")))),
                        (Object) ids)),
                panels.among(ids),
                item.stream()
                        .filter(question -> !question.subject().target().isRatio())
                        .findAny()
                        .map(question -> observations.history(question.subject().seriesId())));
    }

    /** As the other {@code before}, for one of the questions that were {@link #read}. */
    public List<PastRound> before(
            Stored stored,
            Question question,
            ForecastInput input,
            Prediction current,
            Instant known,
            Hindcasting hindcasting) {
        Period origin = input.origin();
        Optional<Conversion> conversion = stored.history
                .filter(history -> !input.target().isRatio())
                .map(history -> new Conversion(history, known));
        Function<Instant, OptionalDouble> factors =
                given -> conversion.map(to -> to.factorFrom(given)).orElse(OptionalDouble.of(1));
        NavigableMap<Period, Asked> asked = new TreeMap<>();
        stored.rounds
                .getOrDefault(question.id(), List.of())
                .forEach(round -> factors.apply(round.opened())
                        .ifPresent(factor -> asked.put(round.origin(), round.times(factor))));
        String makers = makers(current.machine(), question.terms().modelling().setup());
        NavigableMap<Period, List<PoolResponse>> panel = stored.withPanel.contains(question.id())
                ? panels.before(question.id(), origin, factors)
                : new TreeMap<>();
        Period first = asked.isEmpty() ? origin : asked.firstKey();
        NavigableSet<Period> origins = new TreeSet<>(EvidenceWindow.seedOrigins(
                input.history(), first, question.terms().timing().cadence(), hindcasting.items()));
        origins.addAll(panel.keySet());
        origins.addAll(asked.keySet());

        String setup = question.terms().modelling().setup()
                + conversion.map(to -> " base " + to.base()).orElse("");
        Hindcasts hindcasts = new Hindcasts(
                question, setup, input, hindcasting, stored.hindcasts.getOrDefault(question.id(), List.of()));
        List<PastRound> past = new ArrayList<>();
        for (Period earlier : origins) {
            Optional<Asked> round = Optional.ofNullable(asked.get(earlier));
            round.filter(real -> real.makers().equals(makers))
                    .map(Asked::said)
                    .or(() -> hindcasts.at(earlier))
                    .ifPresent(machine -> past.add(round.map(real -> new PastRound(
                                    earlier,
                                    machine.mean(),
                                    machine.variance(),
                                    real.responses(),
                                    real.chance(),
                                    real.outcome(),
                                    real.published()))
                            .orElseGet(() -> new PastRound(
                                    earlier,
                                    machine.mean(),
                                    machine.variance(),
                                    panel.getOrDefault(earlier, List.of()),
                                    panel.containsKey(earlier) ? 1 : 0,
                                    input.target().outcome(input.history(), earlier, input.horizon()),
                                    OptionalDouble.empty()))));
        }
        return past;
    }

    /** Who really made a prediction: the outside machines by name, and the built-in one by its setup. */
    private static String makers(String machine, String setup) {
        // Built-in machines have versioned names, and outside ones cannot.
        return Stream.of(machine.split("\\+(?![^(]*\\))", -1))
                .map(part -> part.contains("@") ? setup : part)
                .distinct()
                .sorted()
                .collect(Collectors.joining("+"));
    }

    /** By round. Of published rounds only: the others' can still change, and are secret. */
    private Map<Long, List<PoolResponse>> responses(long[] questionIds, Period origin) {
        return grouped(sql.list(
                """
                select s.round_id, s.account_id, s.pool_id, s.value, s.low, s.high, s.levels, s.quantiles
                from round r join response s on s.round_id = r.id
                where r.question_id = any (?) and r.origin_index < ? and r.published_at is not null and s.excluded_for is null
                order by s.id""", row -> Map.entry(row.getLong("round_id"), Response.toEngine(row)), questionIds, origin.index()));
    }

    private static <T> Map<Long, List<T>> grouped(List<Map.Entry<Long, T>> entries) {
        return entries.stream()
                .collect(Collectors.groupingBy(
                        Map.Entry::getKey, Collectors.mapping(Map.Entry::getValue, Collectors.toList())));
    }

    private record Hindcast(String setup, int originIndex, Said said) {}

    private record Said(double mean, double variance) {}

    private record Asked(
            Period origin,
            Instant opened,
            String makers,
            Said said,
            List<PoolResponse> responses,
            double chance,
            OptionalDouble outcome,
            OptionalDouble published) {
        Asked times(double factor) {
            return new Asked(
                    origin,
                    opened,
                    makers,
                    new Said(said.mean() * factor, said.variance() * factor * factor),
                    responses.stream().map(response -> response.times(factor)).toList(),
                    chance,
                    outcome.stream().map(value -> value * factor).findAny(),
                    published.stream().map(value -> value * factor).findAny());
        }
    }

    /** Each is made once for a question, its machine and the base, and then kept. */
    private final class Hindcasts {
        private final Question question;
        private final String setup;
        private final ForecastInput input;
        private final Hindcasting hindcasting;
        private final Map<Integer, Said> stored = new HashMap<>();

        Hindcasts(Question question, String setup, ForecastInput input, Hindcasting hindcasting, List<Hindcast> kept) {
            this.question = question;
            this.setup = setup;
            this.input = input;
            this.hindcasting = hindcasting;
            kept.stream()
                    .filter(hindcast -> hindcast.setup().equals(setup))
                    .forEach(hindcast -> stored.put(hindcast.originIndex(), hindcast.said()));
        }

        Optional<Said> at(Period origin) {
            return Optional.ofNullable(stored.get(origin.index())).or(() -> make(origin));
        }

        private Optional<Said> make(Period origin) {
            if (input.history().value(origin).isEmpty()) {
                return Optional.empty();
            }
            Prediction prediction;
            try {
                prediction = hindcasting.fits().apply(origin).predict(input.target(), input.horizon());
            } catch (InvalidInputException tooEarly) {
                // A panel may reach back to where the series is too short to forecast from.
                return Optional.empty();
            }
            sql.update(
                    "insert into hindcast select id, :setup, :originIndex, :mean, :variance from question where id = :questionId on conflict do nothing",
                    Params.of("setup", setup)
                            .and("originIndex", origin.index())
                            .and("mean", prediction.mean())
                            .and("variance", prediction.variance())
                            .and("questionId", question.id()));
            return Optional.of(new Said(prediction.mean(), prediction.variance()));
        }
    }
}
