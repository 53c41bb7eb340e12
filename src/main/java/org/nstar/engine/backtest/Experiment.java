package org.nstar.engine.backtest;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.LongStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.correlation.Covariance;
import org.apache.commons.math3.stat.correlation.PearsonsCorrelation;
import org.nstar.engine.InvalidInputException;
import org.nstar.engine.backtest.PaperStudy.Measure;
import org.nstar.engine.backtest.Timeline.Round;
import org.nstar.engine.hiring.Moments;
import org.nstar.engine.hiring.PoolResponse;
import org.nstar.engine.hiring.paper.MomentEstimator;
import org.nstar.engine.hiring.paper.PaperRule;
import org.nstar.engine.machine.FittedLstm;
import org.nstar.engine.machine.ForecastInput;
import org.nstar.engine.machine.Lstm;
import org.nstar.engine.machine.Machine;
import org.nstar.engine.machine.Machines;
import org.nstar.engine.machine.Prediction;
import org.nstar.engine.machine.TrainingContext;
import org.nstar.engine.series.Frequency;
import org.nstar.engine.series.Panel;
import org.nstar.engine.series.Period;
import org.nstar.engine.series.Series;
import org.nstar.engine.series.Target;

/**
 * One column of the 2018 paper's experiment, done the paper's way. That is no walk-forward test: the LSTM and the
 * moments are fitted once, and the first test rounds start before the data that they were fitted on ends.
 */
public final class Experiment {
    private static final Period FIRST_MONTH = Period.month(1957, 1);
    private static final Period LAST_MONTH = Period.month(2016, 10);
    private static final int MAX_PEOPLE = 5;

    /** Where the survey file has only its {@code consensus}, that stands in for any number of people. */
    public record Column(String name, boolean consensus, List<Figure> figures) {}

    /** Ours is the mean over the seeds, which ranged from {@code low} to {@code high}. */
    public record Figure(String name, Optional<Double> paper, double ours, double low, double high) {}

    private final PaperStudy study;
    private final Series series;
    private final boolean consensus;
    private final TrainingContext context;
    private final List<Round> earlier = new ArrayList<>();
    private final List<Round> tests = new ArrayList<>();
    /** Machines are scored on every quarter-end target from the boundary on, whether or not there was a survey. */
    private final List<Period> machineOrigins = new ArrayList<>();

    public Experiment(PaperStudy study, Series whole, Panel panel, boolean consensus, TrainingContext context) {
        if (whole.frequency() != Frequency.MONTHLY || whole.last().isBefore(LAST_MONTH)) {
            throw new InvalidInputException(study.label() + " needs a monthly series up to " + LAST_MONTH
                    + ", not one to " + whole.last() + ".");
        }
        this.study = study;
        this.series = whole.since(FIRST_MONTH).upTo(LAST_MONTH);
        this.consensus = consensus;
        this.context = context;
        // Livingston's test rounds have their target from the boundary on; the SPF's are held from then on.
        Period firstTest = study.boundary().minus(study.isLivingston() ? study.months() : 1);
        Timeline.byOrigin(panel, series).forEach((origin, responses) -> {
            Round round = new Round(origin, responses, Target.LOG_CHANGE.outcome(series, origin, study.months()));
            if (round.outcome().isPresent() && origin.periodsSince(series.first()) >= 12) {
                (origin.isBefore(firstTest) ? earlier : tests).add(round);
            }
        });
        if (earlier.size() < 2 || tests.isEmpty()) {
            throw new InvalidInputException(study.label() + " needs surveys both before and after " + firstTest
                    + ". Use the whole workbook, as published.");
        }
        for (Period target = study.boundary().plus(2); !target.isAfter(LAST_MONTH); target = target.plus(3)) {
            if (Target.LOG_CHANGE
                    .outcome(series, target.minus(study.months()), study.months())
                    .isPresent()) {
                machineOrigins.add(target.minus(study.months()));
            }
        }
    }

    /** Trains the LSTM once for each seed from 1 to {@code seeds}. */
    public Column run(int seeds) {
        List<Map<Measure, Double>> runs =
                LongStream.rangeClosed(1, seeds).parallel().mapToObj(this::once).toList();
        List<Figure> figures = new ArrayList<>();
        for (Measure measure : runs.get(0).keySet()) {
            DoubleSummaryStatistics ours = runs.stream()
                    .mapToDouble(run -> run.getOrDefault(measure, Double.NaN))
                    .summaryStatistics();
            Optional<Double> paper = Optional.ofNullable(study.published().get(measure));
            figures.add(new Figure(measure.label(), paper, ours.getAverage(), ours.getMin(), ours.getMax()));
        }
        return new Column(study.label(), consensus, figures);
    }

    private Map<Measure, Double> once(long seed) {
        ForecastInput training =
                new ForecastInput(series.upTo(study.boundary().minus(1)), Target.LOG_CHANGE, study.months(), seed);
        FittedLstm lstm = Lstm.fitOnce(training, study.months() == 6 ? 0.3 : 0.5, context);
        Machine arma = Machines.named("arma");
        Moments moments = moments(lstm);
        double[] lstmSquares = machineSquares(origin -> lstm.predict(at(origin)).mean());
        double[] variances = machineOrigins.stream()
                .mapToDouble(origin -> lstm.predict(at(origin)).variance())
                .toArray();
        double armaRmse = rootMean(
                machineSquares(origin -> arma.predict(at(origin), context).mean()));
        double surveyRmse = rootMean(each(tests, round -> PeopleAlone.expectedSquaredError(round, MAX_PEOPLE)));
        double ensembleRmse = rootMean(each(tests, round -> ensembleSquare(round, lstm, moments)));

        Map<Measure, Double> figures = new EnumMap<>(Measure.class);
        figures.put(Measure.TEST_ROUNDS, (double) tests.size());
        figures.put(Measure.ARMA_RMSE, armaRmse);
        figures.put(Measure.LSTM_RATIO, rootMean(lstmSquares) / armaRmse);
        figures.put(Measure.SURVEY_RATIO, surveyRmse / armaRmse);
        figures.put(Measure.ENSEMBLE_RATIO, ensembleRmse / armaRmse);
        if (!consensus) {
            figures.put(Measure.HUMAN_VARIANCE, moments.humanVariance());
        }
        figures.put(Measure.HUMAN_COVARIANCE, moments.humanCovariance());
        figures.put(Measure.CROSS_COVARIANCE, moments.crossCovariance());
        figures.put(Measure.LSTM_RMSE, rootMean(lstmSquares));
        figures.put(Measure.SURVEY_RMSE, surveyRmse);
        figures.put(
                Measure.RESPONSES,
                StatUtils.mean(each(
                        tests,
                        round -> plan(lstm.predict(at(round.origin())), moments).n())));
        figures.put(Measure.VARIANCE_CORRELATION, new PearsonsCorrelation().correlation(variances, lstmSquares));
        figures.put(Measure.MEAN_ERROR, StatUtils.mean(each(earlier, Experiment::surveyError)));
        return figures;
    }

    /** A consensus keeps the error that people share and averages away their own, so it gives no {@code var_h}. */
    private Moments moments(FittedLstm lstm) {
        if (consensus) {
            double[] people = each(earlier, Experiment::surveyError);
            double[] machine =
                    each(earlier, round -> lstm.predict(at(round.origin())).mean() - outcome(round));
            double shared = StatUtils.variance(people);
            return new Moments(shared, shared, new Covariance().covariance(people, machine));
        }
        MomentEstimator estimator = MomentEstimator.paper();
        earlier.forEach(round -> estimator.add(
                round.responses(), lstm.predict(at(round.origin())).mean(), outcome(round)));
        return estimator
                .moments()
                .orElseThrow(() -> new InvalidInputException(study.label()
                        + " has no two forecasters who shared two surveys. Use the workbook of individual responses."));
    }

    /** The exact expectation over which people are drawn. */
    private double ensembleSquare(Round round, FittedLstm lstm, Moments moments) {
        Prediction machine = lstm.predict(at(round.origin()));
        PaperRule.Plan plan = plan(machine, moments);
        double share = 1 - plan.machineWeight();
        double error = plan.machineWeight() * (machine.mean() - outcome(round)) + share * surveyError(round);
        return error * error + share * share * PeopleAlone.samplingVariance(round, Math.max(1, plan.n()));
    }

    private static PaperRule.Plan plan(Prediction machine, Moments moments) {
        return new PaperRule(machine.variance(), moments).best(MAX_PEOPLE, 0);
    }

    private double[] machineSquares(ToDoubleFunction<Period> forecast) {
        return machineOrigins.stream()
                .mapToDouble(origin -> forecast.applyAsDouble(origin)
                        - Target.LOG_CHANGE
                                .outcome(series, origin, study.months())
                                .orElseThrow())
                .map(error -> error * error)
                .toArray();
    }

    /** The seed matters only to training. */
    private ForecastInput at(Period origin) {
        return new ForecastInput(series.upTo(origin), Target.LOG_CHANGE, study.months(), 0);
    }

    private static double outcome(Round round) {
        return round.outcome().orElseThrow();
    }

    private static double surveyError(Round round) {
        return PoolResponse.mean(round.responses()) - outcome(round);
    }

    private static double[] each(List<Round> rounds, ToDoubleFunction<Round> value) {
        return rounds.stream().mapToDouble(value).toArray();
    }

    private static double rootMean(double[] squares) {
        return Math.sqrt(StatUtils.mean(squares));
    }
}
