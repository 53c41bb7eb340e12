package org.nstar.platform.forecasting.series;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.nstar.engine.series.Frequency;
import org.nstar.engine.series.Period;
import org.nstar.engine.series.Series;

class ImportPlanTest {
    private static final SeriesInfo CPI = new SeriesInfo(1, "cpi", "CPI", "index", Frequency.MONTHLY, 9);
    private static final Period JANUARY = Period.month(2026, 1);
    private static final Period MARCH = Period.month(2026, 3);
    private static final Period START = Period.month(2020, 1);

    private History history = new History(List.of());

    @Test
    void ofANewSeriesOnlyTheLatestValueIsQuestioned() {
        Instant now = at("2026-04-05");
        Function<Series, List<String>> doubts = series -> ImportPlan.of(
                        CPI,
                        history,
                        new Delivery(series, new TreeMap<>(), List.of(), Optional.empty()),
                        BaseChoice.DETECT,
                        now)
                .preview()
                .doubts(now);

        assertThat(doubts.apply(Series.of(START, 45, 47, 44, 46, 43, 45, 48, 44, 46, 99999)))
                .singleElement()
                .asString()
                .startsWith("99999 for October 2020 is far from 46");
        assertThat(doubts.apply(Series.of(START, 45, 47, 44, 99999, 43, 45, 48, 44, 46, 45)))
                .isEmpty();
        assertThat(doubts.apply(Series.of(START, 99999))).isEmpty();
    }

    @Test
    void historyIsDatedByTheLagAndNeverLaterThanNow() {
        upload("2026-04-05", Series.of(JANUARY, 1, 2, 3));

        assertThat(history.observationsAsOf(at("2026-04-05")).values())
                .extracting(Observation::knownAt, Observation::basis)
                .containsExactly(
                        tuple(Instant.parse("2026-02-10T00:00:00Z"), Basis.ASSUMED),
                        tuple(Instant.parse("2026-03-10T00:00:00Z"), Basis.ASSUMED),
                        tuple(at("2026-04-05"), Basis.ASSUMED));
        assertThat(history.asOf(at("2026-02-09"))).isEmpty();
    }

    @Test
    void nothingKnownOn31MarchDependsOnMarchsValue() {
        upload("2026-05-01", Series.of(JANUARY, 1, 2, 3));
        upload("2026-05-02", Series.of(JANUARY, 1, 2, 999));

        assertThat(history.asOf(at("2026-03-31"))).contains(Series.of(JANUARY, 1, 2));
    }

    @Test
    void aRevisionAndANewLatestValueAreKnownFromTheUpload() {
        upload("2026-03-20", Series.of(JANUARY, 1, 2));
        ImportPreview preview = upload("2026-04-20", Series.of(JANUARY, 1, 2.5, 3));

        assertThat(preview.added()).containsExactly(MARCH);
        assertThat(preview.revised()).containsExactly(new ImportPreview.Revision(JANUARY.plus(1), 2, 2.5));
        assertThat(preview.unchanged()).isEqualTo(1);
        assertThat(history.asOf(at("2026-04-19"))).contains(Series.of(JANUARY, 1, 2));
        assertThat(history.releases(MARCH)).containsExactly(new Observation(MARCH, 3, at("2026-04-20"), Basis.FETCH));
    }

    @Test
    void aMissingMonthStaysAGapUntilItIsFilledIn() {
        upload("2026-04-20", Series.of(JANUARY, 1, Double.NaN, 3));
        upload("2026-06-01", Series.of(JANUARY, 1, 2, 3));

        assertThat(history.asOf(at("2026-05-31"))).contains(Series.of(JANUARY, 1, Double.NaN, 3));
        assertThat(history.asOf(at("2026-06-01"))).contains(Series.of(JANUARY, 1, 2, 3));
    }

    @Test
    void ofSeveralNewPeriodsOnlyTheLatestCountsAsSeenToAppear() {
        upload("2026-03-25", Series.of(JANUARY, 1));
        upload("2026-04-20", Series.of(JANUARY, 1, 2, 3));

        assertThat(history.releases(JANUARY.plus(1)))
                .extracting(Observation::basis, Observation::knownAt)
                .containsExactly(tuple(Basis.ASSUMED, at("2026-03-25")));
    }

    @Test
    void theFirstReleaseIsFoundEvenIfFirstFetchedAfterTheRevision() {
        upload("2026-06-01", Series.of(JANUARY, 3.9, 4.0, 4.3));
        vintages(Map.of(
                "2026-04-15", Series.of(JANUARY, 3.9, 4.0, 4.1),
                "2026-05-15", Series.of(JANUARY, 3.9, 4.0, 4.3)));

        assertThat(history.releases(MARCH))
                .extracting(Observation::value, Observation::basis)
                .containsExactly(tuple(4.1, Basis.VINTAGE), tuple(4.3, Basis.VINTAGE));
        assertThat(history.asOf(at("2026-04-12"))).contains(Series.of(JANUARY, 3.9, 4.0));
        assertThat(history.asOf(at("2026-05-01"))).contains(Series.of(JANUARY, 3.9, 4.0, 4.1));
    }

    @Test
    void anOldVintageDoesNotDisplaceTheValueUploadedSince() {
        upload("2026-06-01", Series.of(MARCH, 4.3));
        ImportPreview preview = vintages(Map.of("2026-04-15", Series.of(MARCH, 4.1)));

        assertThat(preview.revised()).isEmpty();
        assertThat(history.asOf(at("2026-05-31"))).contains(Series.of(MARCH, 4.1));
        assertThat(history.asOf(at("2026-06-01"))).contains(Series.of(MARCH, 4.3));
    }

    @Test
    void theHistoryInTheEarliestVintageIsNoFirstRelease() {
        vintages(Map.of("2026-04-15", Series.of(JANUARY, 1, 2, 3)));

        assertThat(history.observationsAsOf(at("2026-04-16")).values())
                .extracting(Observation::basis)
                .containsExactly(Basis.ASSUMED, Basis.ASSUMED, Basis.VINTAGE);
    }

    @Test
    void todaysVintageIsKnownFromNowAndOnlyOnce() {
        Delivery today = dated(Map.of("2026-04-15", Series.of(MARCH, 4.1)));
        take("2026-04-15", today, BaseChoice.DETECT);

        assertThat(take("2026-04-16", today, BaseChoice.DETECT).changesNothing())
                .isTrue();
        assertThat(history.releases(MARCH)).extracting(Observation::knownAt).containsExactly(at("2026-04-15"));
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.001, 0.31, 0.982, 1.25})
    void aRebasedIndexIsNeverMixedWithTheOldBase(double factor) {
        upload("2025-02-01", index(0, 60, 1));
        ImportPreview preview = upload("2025-03-01", index(36, 61, factor));

        assertThat(preview.rebased()).isTrue();
        assertThat(preview.leftOut()).isEqualTo(36);
        assertThat(history.asOf(at("2025-03-01"))).contains(index(36, 61, factor));
        assertThat(history.asOf(at("2025-02-28"))).contains(index(0, 60, 1));
        assertThat(history.baseAt(at("2025-03-01"))).isEqualTo(history.baseAt(at("2025-02-28")) + 1);
        assertThat(history.rebasings()).containsExactly(at("2025-03-01"));
    }

    @Test
    void aNewBaseIsNoticedEvenWithNoPeriodInCommon() {
        upload("2025-02-01", index(0, 60, 1));

        assertThat(upload("2025-03-01", index(60, 61, 1)).rebased()).isFalse();
        assertThat(upload("2025-04-01", index(61, 62, 0.8)).rebased()).isTrue();
    }

    @Test
    void aLoneValueThatLostItsDecimalMarkIsNoNewBase() {
        upload("2025-02-01", index(0, 60, 1));

        assertThat(upload("2025-03-01", index(60, 61, 10)).rebased()).isFalse();
    }

    @Test
    void revisingTheLastMonthsAlikeIsNoRebasing() {
        upload("2025-02-01", index(0, 60, 1));

        assertThat(upload("2025-03-01", index(55, 60, 1.01)).rebased()).isFalse();
    }

    @Test
    void theOperatorCanOverruleTheJudgementOnTheBase() {
        upload("2025-02-01", index(0, 60, 1));
        Delivery halved = undated(index(0, 60, 0.5));
        Delivery nudged = undated(index(0, 60, 0.501));

        assertThat(take("2025-03-01", halved, BaseChoice.SAME).rebased()).isFalse();
        assertThat(take("2025-03-02", nudged, BaseChoice.NEW).rebased()).isTrue();
        assertThat(take("2025-03-03", nudged, BaseChoice.NEW).changesNothing()).isTrue();
    }

    @Test
    void lateVintagesOnOlderBasesTakeTheirPlaceBeforeTheStoredOne() {
        upload("2025-02-01", index(0, 60, 0.5));
        int stored = history.baseAt(at("2025-02-01"));
        Map<String, Series> late =
                Map.of("2022-01-15", index(0, 24, 2), "2023-01-15", index(0, 36, 1), "2024-01-15", index(0, 48, 0.5));
        vintages(late);

        assertThat(List.of("2022-01-16", "2023-01-16", "2024-01-16", "2025-02-01"))
                .extracting(day -> history.baseAt(at(day)))
                .containsExactly(stored - 2, stored - 1, stored, stored);
        assertThat(history.asOf(at("2023-12-31"))).contains(index(0, 36, 1));
        assertThat(history.asOf(at("2025-02-01"))).contains(index(0, 60, 0.5));
        assertThat(vintages(late).changesNothing()).isTrue();
    }

    @Test
    void aLateVintageThatContradictsTheStoredBasesIsRefused() {
        vintages(Map.of("2022-01-15", index(0, 24, 1), "2024-01-15", index(0, 48, 1)));

        assertThatThrownBy(() -> vintages(Map.of("2023-01-15", index(0, 36, 0.5))))
                .hasMessageContaining("change base");
    }

    @Test
    void everyVintageReadsBackWhateverPartCameFirst() {
        Random random = new Random(7);
        for (int trial = 0; trial < 100; trial++) {
            NavigableMap<String, Series> truth = new TreeMap<>();
            double[] values = new double[12];
            for (int month = 0; month < values.length; month++) {
                values[month] = random.nextInt(3);
                values[random.nextInt(month + 1)] = random.nextInt(3);
                Period period = START.plus(month);
                truth.put(
                        period.lastDay().plusDays(15).toString(),
                        Series.of(START, values).upTo(period));
            }
            List<String> days = new ArrayList<>(truth.keySet());
            Collections.shuffle(days, random);
            history = new History(List.of());
            days.subList(0, 3).forEach(day -> vintages(Map.of(day, truth.get(day))));
            vintages(truth);

            truth.forEach((day, vintage) ->
                    assertThat(history.asOf(Instant.parse(day + "T23:59:59Z"))).contains(vintage));
            assertThat(vintages(truth).changesNothing()).isTrue();
        }
    }

    @Test
    void valuesThatCannotBelongToTheSeriesAreRefused() {
        assertThatThrownBy(() -> upload("2026-04-01", Series.of(Period.year(2020), 1)))
                .hasMessageContaining("are annual, but CPI is monthly");
        assertThatThrownBy(() -> upload("2026-02-10", Series.of(JANUARY, 1, 2, 3)))
                .hasMessageContaining("2026-03, which has not begun");
        assertThatThrownBy(() -> vintages(Map.of("2030-01-01", Series.of(JANUARY, 1))))
                .hasMessageContaining("2030-01-01 lies in the future");
    }

    @Test
    void moreRevisionsThanASeriesCanKeepAreRefused() {
        Map<String, Series> byDay = new HashMap<>();
        for (int day = 0; day <= Merge.MOST_OBSERVATIONS / 1000; day++) {
            byDay.put(
                    LocalDate.of(2020, 1, 1).plusDays(day).toString(),
                    Series.of(
                            Period.month(1900, 1), new Random(day).doubles(1000).toArray()));
        }

        assertThatThrownBy(() -> vintages(byDay)).hasMessageContaining("more than the 1,000,000 values");
    }

    /** Months {@code from} to {@code to} of a steadily rising index. */
    private static Series index(int from, int to, double factor) {
        return Series.of(
                START.plus(from),
                IntStream.range(from, to)
                        .mapToDouble(month -> factor * (100 + 0.3 * month))
                        .toArray());
    }

    private ImportPreview upload(String day, Series values) {
        return take(day, undated(values), BaseChoice.DETECT);
    }

    private ImportPreview vintages(Map<String, Series> byDay) {
        return take("2026-07-01", dated(byDay), BaseChoice.DETECT);
    }

    private ImportPreview take(String day, Delivery delivery, BaseChoice base) {
        ImportPlan plan = ImportPlan.of(CPI, history, delivery, base, at(day));
        history = history.with(plan.entries());
        return plan.preview();
    }

    private static Delivery undated(Series values) {
        return new Delivery(values, new TreeMap<>(), List.of(), Optional.empty());
    }

    private static Delivery dated(Map<String, Series> byDay) {
        NavigableMap<LocalDate, Series> vintages = new TreeMap<>();
        byDay.forEach((day, values) -> vintages.put(LocalDate.parse(day), values));
        return new Delivery(vintages.lastEntry().getValue(), vintages, List.of(), Optional.empty());
    }

    private static Instant at(String day) {
        return Instant.parse(day + "T12:00:00Z");
    }
}
