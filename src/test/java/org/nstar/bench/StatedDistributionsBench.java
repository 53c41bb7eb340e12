package org.nstar.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.nstar.engine.distribution.Levels;
import org.nstar.engine.distribution.Pooling;
import org.nstar.engine.hiring.Allowance;
import org.nstar.engine.hiring.PastRound;
import org.nstar.engine.hiring.Policy;
import org.nstar.engine.hiring.PolicyInput;
import org.nstar.engine.hiring.PoolResponse;
import org.nstar.engine.hiring.PoolTerms;
import org.nstar.engine.hiring.policies.Policies;
import org.nstar.engine.machine.ForecastInput;
import org.nstar.engine.machine.Machine;
import org.nstar.engine.machine.Machines;
import org.nstar.engine.machine.Prediction;
import org.nstar.engine.machine.TrainingContext;
import org.nstar.engine.score.ScoreCard;
import org.nstar.engine.series.Frequency;
import org.nstar.engine.series.Panel;
import org.nstar.engine.series.Period;
import org.nstar.engine.series.Series;
import org.nstar.engine.series.Target;
import org.nstar.format.panel.PanelFiles;
import org.nstar.format.series.SeriesFiles;
import org.nstar.format.table.Source;
import org.nstar.testing.SharedData;

/**
 * Whether people's own distributions improve the forecast, walk-forward on two real crowds. Each line is the mean
 * weighted interval score over the deciles, and in brackets the share of outcomes within the 80% interval.
 */
public final class StatedDistributionsBench {
    private static final String POOL = "panel";
    private static final int DRAWS = 10;

    private record Asked(
            Period origin, Period settled, Prediction machine, List<PoolResponse> responses, double outcome) {}

    private StatedDistributionsBench() {}

    public static void main(String[] args) throws IOException {
        Machine machine = args.length > 0 ? Machines.named(args[0]) : Machines.standard();
        report("UK COVID-19 deaths, 1 to 4 weeks ahead", volunteers(machine));
        report("US real GDP growth, this year and the next three", professionals(machine));
    }

    private static List<List<Asked>> volunteers(Machine machine) {
        Series deaths = SeriesFiles.read(Source.of(SharedData.data("crowds/volunteers/series.csv")))
                .series();
        List<List<Asked>> questions = new ArrayList<>();
        for (int weeks = 1; weeks <= 4; weeks++) {
            int horizon = weeks;
            Panel panel = PanelFiles.read(
                    Source.of(SharedData.data("crowds/volunteers/quantiles.csv")),
                    Frequency.WEEKLY,
                    Target.LOG_CHANGE,
                    horizon);
            questions.add(rounds(
                    panel,
                    machine,
                    deaths,
                    Target.LOG_CHANGE,
                    horizon,
                    origin -> Target.LOG_CHANGE.outcome(deaths, origin, horizon)));
        }
        return questions;
    }

    /** The file names each survey's quarter and the year that it asks about, so its origin is the quarter before. */
    private static List<List<Asked>> professionals(Machine machine) throws IOException {
        Map<Period, Double> gdp = new TreeMap<>();
        rows("survey-us/series.csv")
                .filter(row -> row[0].equals("rgdp"))
                .forEach(row -> gdp.put(Period.parse(row[1]), Double.valueOf(row[2])));
        List<String[]> bins =
                rows("survey-us/rgdp_bins.csv").filter(row -> !row[7].isEmpty()).toList();
        List<List<Asked>> questions = new ArrayList<>();
        for (int years = 1; years <= 4; years++) {
            StringBuilder file = new StringBuilder("origin,forecaster,lower,upper,prob\n");
            Map<Period, Double> outcomes = new HashMap<>();
            for (String[] row : bins) {
                Period origin = Period.parse(row[0]).minus(1);
                if (Target.YEAR_GROWTH.subject(origin, years).toString().equals(row[2]) && gdp.containsKey(origin)) {
                    file.append(String.join(",", origin.toString(), row[1], row[3], row[4], row[5]))
                            .append('\n');
                    outcomes.put(origin, Double.valueOf(row[7]));
                }
            }
            Panel panel = PanelFiles.read(
                    Source.of("bins", file.toString().getBytes(UTF_8)), Frequency.QUARTERLY, Target.YEAR_GROWTH, years);
            questions.add(rounds(
                    panel,
                    machine,
                    Series.of(gdp),
                    Target.YEAR_GROWTH,
                    years,
                    origin -> OptionalDouble.of(outcomes.get(origin))));
        }
        return questions;
    }

    private static Stream<String[]> rows(String file) throws IOException {
        return Files.readAllLines(SharedData.data(file)).stream().skip(1).map(line -> line.split(",", -1));
    }

    private static List<Asked> rounds(
            Panel panel,
            Machine machine,
            Series series,
            Target target,
            int horizon,
            Function<Period, OptionalDouble> outcomes) {
        Map<Period, List<PoolResponse>> byOrigin = panel.entries().stream()
                .collect(Collectors.groupingBy(
                        Panel.Entry::origin,
                        TreeMap::new,
                        Collectors.mapping(entry -> PoolResponse.of(entry, POOL), Collectors.toList())));
        List<Asked> rounds = new ArrayList<>();
        byOrigin.forEach((origin, responses) -> outcomes.apply(origin)
                .ifPresent(outcome -> rounds.add(new Asked(
                        origin,
                        target.lastPeriod(origin, horizon),
                        machine.predict(
                                new ForecastInput(series.upTo(origin), target, horizon, new TreeMap<>(), 1),
                                TrainingContext.inMemory()),
                        responses,
                        outcome))));
        return rounds;
    }

    private static void report(String title, List<List<Asked>> questions) {
        System.out.printf(
                "%s: %d rounds%n%-34s %16s %16s%n",
                title, questions.stream().mapToInt(List::size).sum(), "", "3 people", "everybody");
        ScoreCard alone = new ScoreCard();
        questions.stream()
                .flatMap(List::stream)
                .forEach(
                        round -> alone.add(round.machine().distribution(), Levels.DECILES, List.of(), round.outcome()));
        System.out.printf("%-34s %s%n", "the machine alone", written(alone));
        line(questions, "nstar", false);
        line(questions, "nstar", true);
        for (Pooling pooling : Pooling.values()) {
            line(questions, "nstar+" + pooling.label(), false);
            line(questions, "nstar+" + pooling.label(), true);
        }
    }

    private static void line(List<List<Asked>> questions, String policy, boolean stated) {
        ScoreCard few = new ScoreCard();
        ScoreCard all = new ScoreCard();
        for (List<Asked> rounds : questions) {
            replay(rounds, Policies.named(policy), stated, Integer.MAX_VALUE, 0, all);
            IntStream.range(0, DRAWS).forEach(draw -> replay(rounds, Policies.named(policy), stated, 3, draw, few));
        }
        System.out.printf("%-34s %s %s%n", policy + (stated ? ", stated" : ", medians"), written(few), written(all));
    }

    private static void replay(
            List<Asked> rounds, Policy policy, boolean stated, int people, long seed, ScoreCard card) {
        Random random = new Random(seed);
        List<List<PoolResponse>> heard = new ArrayList<>();
        for (Asked round : rounds) {
            List<PastRound> past = new ArrayList<>();
            for (int t = 0; t < heard.size(); t++) {
                Asked earlier = rounds.get(t);
                past.add(new PastRound(
                        earlier.origin(),
                        earlier.machine().mean(),
                        earlier.machine().variance(),
                        heard.get(t),
                        1,
                        earlier.settled().isAfter(round.origin())
                                ? OptionalDouble.empty()
                                : OptionalDouble.of(earlier.outcome()),
                        OptionalDouble.empty()));
            }
            List<PoolResponse> drawn = new ArrayList<>(round.responses());
            Collections.shuffle(drawn, random);
            List<PoolResponse> responses = drawn.stream()
                    .limit(people)
                    .map(one -> stated ? one : new PoolResponse(one.forecaster(), POOL, one.value()))
                    .toList();
            PolicyInput input = new PolicyInput(
                    round.origin(),
                    round.settled().periodsSince(round.origin()),
                    round.machine(),
                    List.of(new PoolTerms(POOL, 0, responses.size(), Optional.empty())),
                    responses.size(),
                    Allowance.UNLIMITED,
                    past,
                    seed);
            card.add(policy.combine(input, responses).distribution(), Levels.DECILES, List.of(), round.outcome());
            heard.add(responses);
        }
    }

    private static String written(ScoreCard card) {
        return String.format(
                Locale.ROOT,
                "%10.3f (%2.0f%%)",
                card.weightedIntervalScore(),
                100 * card.coverage().get(1));
    }
}
