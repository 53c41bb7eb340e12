package org.nstar.format.series;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.nstar.format.table.Samples.choices;
import static org.nstar.format.table.Samples.lines;

import java.time.DayOfWeek;
import java.time.temporal.WeekFields;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.nstar.engine.series.Frequency;
import org.nstar.engine.series.Period;
import org.nstar.engine.series.WeekNames;

class WeeksTest {
    private static List<String> labels(SeriesFile read) {
        return read.series().toMap().keySet().stream().map(Period::label).toList();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            YEAR,WEEK,x~2025,52,1~2025,53,2~2026,1,3      |           | 2025-EW52 2025-EW53 2026-EW01
            week,x~2014-W52,1~2014-W53,2~2015-W01,3       |           | 2014-EW52 2014-EW53 2015-EW01
            epiweek,x~202601,1~202602,2~202603,3          |           | 2026-EW01 2026-EW02 2026-EW03
            period,x~2026-EW01,1~2026-EW02,2~2026-EW03,3  |           | 2026-EW01 2026-EW02 2026-EW03
            MMWR Year,MMWR Week,x~2026,1,1~2026,2,2~2026,3,3 |        | 2026-EW01 2026-EW02 2026-EW03
            YEAR,WEEK,x~2026,1,1~2026,2,2~2026,3,3        | weeks=cdc | 2026-EW01 2026-EW02 2026-EW03
            YEAR,WEEK,x~2020,52,1~2020,53,2~2021,1,3      |           | 2020-W52 2020-W53 2021-W01
            year_week,x~2024-11,1~2024-12,2~2024-13,3     |           | 2024-W11 2024-W12 2024-W13
            date,x~2024-12-28,1~2025-01-04,2~2025-01-11,3 |           | 2024-12-28 2025-01-04 2025-01-11
            Week,x~2024-01-07,1~2024-01-14,2~2024-01-21,3 |           | 2024-01-07 2024-01-14 2024-01-21
            """)
    void weeksFollowOneAnotherUnderTheFilesOwnNames(String file, @Nullable String choices, String expected) {
        SeriesFile read = SeriesFiles.read(lines(file), choices(choices));

        assertThat(labels(read)).containsExactly(expected.split(" ", -1));
        assertThat(read.series().toArray()).containsExactly(1, 2, 3);
    }

    @Test
    void aWeekThatTheNumberingLacksIsRefused() {
        assertThatThrownBy(() -> SeriesFiles.read(lines("year,week,x~2025,52,1~2025,53,2"), choices("weeks=iso")))
                .hasMessageContaining("row 3, column B: 2025 has no week 53 among ISO weeks");
        assertThatThrownBy(() -> SeriesFiles.read(lines("year,week,x~2023,52,1~2023,53,2")))
                .hasMessageContaining("'53' is not a month, quarter or week of 2023");
    }

    @Test
    void aWeekIsTheSameUnderEveryName() {
        Period cdc = Period.parse("2025-EW53");
        Period saturday = Period.parseLabel("2026-01-03");

        assertThat(cdc).isEqualTo(Period.week(2026, 1)).isEqualTo(saturday).hasSameHashCodeAs(saturday);
        assertThat(cdc.date()).isEqualTo("2026-01-03");
        assertThat(cdc.plus(1).inWords()).isEqualTo("CDC week 1 of 2026");
        assertThat(saturday.minus(1).inWords()).isEqualTo("the week of 27 Dec 2025");
        assertThat(saturday).hasToString("2026-W01");
    }

    @Property(tries = 200, seed = "1")
    void aLabelReadsBackAsItsWeek(@ForAll @IntRange(min = 90_000, max = 110_000) int index, @ForAll WeekNames names) {
        Period week = new Period(Frequency.WEEKLY, index, names);

        assertThat(Period.parseLabel(week.label()))
                .isEqualTo(week)
                .extracting(Period::weeks)
                .isEqualTo(names);
        assertThat(week.weekNumber())
                .isEqualTo(
                        names == WeekNames.CDC
                                ? week.date()
                                        .get(WeekFields.of(DayOfWeek.SUNDAY, 4).weekOfWeekBasedYear())
                                : week.date().get(WeekFields.ISO.weekOfWeekBasedYear()));
    }
}
