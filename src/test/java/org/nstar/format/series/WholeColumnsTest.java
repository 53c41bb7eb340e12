package org.nstar.format.series;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.nstar.format.table.Samples.asked;
import static org.nstar.format.table.Samples.choices;
import static org.nstar.format.table.Samples.lines;
import static org.nstar.format.table.Samples.text;

import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.nstar.format.table.Choice;
import org.nstar.format.table.Choices;
import org.nstar.format.table.Limits;
import org.nstar.format.table.Source;

/** What a column is follows from all of its cells, and never from one that looks like something else. */
class WholeColumnsTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Name,Code,2020,2021~France,FRA,1.1,1.2~Morocco,MAR,2.1,2.2~Angola,AGO,5.1,5.2 | France,Morocco,Angola
            ,2020,2021~MAR,2.1,2.2~AGO,5.1,5.2                                            | MAR,AGO
            ,2020,2021~MAR,2.1,2.2~MRT,5.1,5.2                                            | MAR,MRT
            2020,2021,2022,country~1.1,1.2,1.3,France~2.1,2.2,2.3,Morocco                 | France,Morocco
            Year,MAR,AGO,FRA~2020,1,2,3~2021,1,2,3                                        | MAR,AGO,FRA
            code,year,value~MAR,2021,1~MAR,2022,2~AGO,2021,5~AGO,2022,6                   | MAR,AGO
            code,year,value~FRA,2021,1~FRA,2022,2~MAR,2021,1~MAR,2022,2~AGO,2021,5~AGO,2022,6 | FRA,MAR,AGO
            rep,year,sales~April,2021,1~May,2021,2~April,2022,3~May,2022,4                | April,May
            unique_id,ds,y~M1,2021,1~M2,2021,2~M3,2021,3~M4,2021,3                        | M1,M2,M3,M4
            zone,year,x~I,2021,1~II,2021,2~V,2021,3~I,2022,1~II,2022,2~V,2022,3           | I,II,V
            Region,2020,2021~I,1,2~II,1,2~III,1,2~IV,1,2                                  | I,II,III,IV
            date,store,sales~2024-01,1,5~2024-01,2,6~2024-02,1,7~2024-02,2,8              | 1,2
            date,2001,2002,2003,2004,2005,2006~2024-01,1,2,3,4,5,6~2024-02,1,2,3,4,5,6    | 2001,2002,2003,2004,2005,2006
            date,kW,MON,MO~2024-01,4100.5,70,3~2024-02,4200.5,71,4                        | kW,MON,MO
            date,tenor,rate~2024-01,1M,4.1~2024-01,3M,4.2~2024-02,1M,4.3~2024-02,3M,4.4   | 1M,3M
            year,doy,x~2021,95,1~2022,101,2~2023,99,3                                     | doy,x
            """)
    void labelsThatLookLikeTimesOrNumbersStayLabels(String file, String labels) {
        assertThat(asked(Choice.COLUMN, () -> SeriesFiles.read(lines(file)))).containsExactly(labels.split(",", -1));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Date,P~2023.09,1~2023.1,2~2023.11,3                        |  | {2023-09=1.0, 2023-10=2.0, 2023-11=3.0}
            2023.1,2~2023.11,3~2023.12,4                               |  | {2023-10=2.0, 2023-11=3.0, 2023-12=4.0}
            Date,P~2023.3,1~2023.4,2~2024.1,3                          |  | {2023Q3=1.0, 2023Q4=2.0, 2024Q1=3.0}
            ds,y~45292,1~45323,2                                       |  | {2024-01=1.0, 2024-02=2.0}
            month,x~2024-01,0~2024-02,<1~2024-03,>99                   |  | {2024-01=0.0, 2024-02=0.5, 2024-03=99.0}
            month,a,b~2024-01,7,<1~2024-02,8,<1                        | column=b    | {2024-01=0.5, 2024-02=0.5}
            Date,Price,Vol.~2024-01-01,10.5,85.20K~2024-02-01,11,1.10M | column=Vol. | {2024-01=85200.0, 2024-02=1100000.0}
            Date,Price,Vol.~2024-01-01,10.5,85.20K~2024-02-01,11,1.10M |  | {2024-01=10.5, 2024-02=11.0}
            Missing data are shown as -999~date,x~2024-01,-9~2024-02,-999.0~2024-03,2 | | {2024-01=-9.0, 2024-03=2.0}
            date,x~2024-01,1~2024-02,9999~2024-03,2~Note: 9999 means no data |  | {2024-01=1.0, 2024-03=2.0}
            No data: -1~geo,2021,2022,2023~A,1,-1,3                    |  | {2021=1.0, 2023=3.0}
            date,x,note~2024-01,-5,missing parts~2024-02,-5,           |  | {2024-01=-5.0, 2024-02=-5.0}
            Changed,Rate~06 Nov 24,4.5~20 Mar 24,5~07 Mar 24,5.5~14 Dec 23,6 | reduce=last | {2023-12=6.0, 2024-03=5.0, 2024-11=4.5}
            date,x~2024-01-31 9:00 PM,2~2024-01-31 11:00 AM,1~2024-02-29,3   | reduce=last | {2024-01=2.0, 2024-02=3.0}
            """)
    void readsWhatTheWholeFileShows(String file, @Nullable String choices, String expected) {
        assertThat(SeriesFiles.read(lines(file), choices(choices)).series().toMap())
                .hasToString(expected);
    }

    @ParameterizedTest
    @ValueSource(strings = {"YEAR,DOY|yyyy,D", "year,day|yyyy,DDD", "YEAR,MO,DY|yyyy,M,d"})
    void aDayMayBeSpreadOverColumns(String layout) {
        String[] parts = layout.split("\\|", -1);
        DateTimeFormatter days = DateTimeFormatter.ofPattern(parts[1], Locale.ROOT);
        String file = LocalDate.of(2023, 12, 1)
                .datesUntil(LocalDate.of(2024, 2, 1))
                .map(day -> days.format(day) + "," + (day.getYear() == 2023 ? 22 : 11))
                .collect(Collectors.joining("\n", parts[0] + ",temp\n", ""));

        assertThat(SeriesFiles.read(text(file), choices("reduce=mean")).series().toMap())
                .hasToString("{2023-12=22.0, 2024-01=11.0}");
    }

    @Test
    void anUndeclaredCodeFarFromTheRestIsKeptWithAWarning() {
        SeriesFile far = SeriesFiles.read(lines("date,x~2024-01,20~2024-02,-999~2024-03,21"));
        SeriesFile near = SeriesFiles.read(lines("date,x~2024-01,990~2024-02,999~2024-03,992"));

        assertThat(far.series().toMap()).containsValue(-999.0);
        assertThat(far.notes()).singleElement().asString().startsWith("-999, first in row 3, is far from");
        assertThat(near.notes()).isEmpty();
    }

    @Test
    void aSlipAmongMonthsIsRefusedAndDoesNotMakeThemLabels() {
        Source file =
                lines("year,name,x~2024,Jan,1~2024,Febuary,1~2024,Mar,1~2024,Apr,1~2024,May,1~2024,Jun,1~2024,Jul,1");

        assertThatThrownBy(() -> SeriesFiles.read(file)).hasMessageContaining("'Febuary' is not a month");
    }

    @Test
    void halfYearsWithDecimalsAreNotTakenForMonths() {
        assertThatThrownBy(() -> SeriesFiles.read(lines("date,x~2023.1,1~2023.2,2~2024.1,3")))
                .hasMessageContaining("'2023.1' is not a date");
    }

    @Test
    void twoDaysInOneMonthAreNoDuplicates() {
        Source changes = lines("Changed,Rate~06 Nov 24,4.5~20 Mar 24,5~07 Mar 24,5.5~14 Dec 23,6");

        assertThat(asked(Choice.REDUCE, () -> SeriesFiles.read(changes))).contains("last");
    }

    @Test
    void aSlipInADayOfTheYearIsRefusedAndDoesNotMakeTheSeriesAnnual() {
        assertThatThrownBy(() -> SeriesFiles.read(lines("YEAR,DOY,x~2024,n/a,1~2024,2,1~2024,3,1~2024,4,1")))
                .hasMessageContaining("'n/a' is not a day of 2024");
    }

    @Test
    void labelsThatDifferOnlyInCaseArePointedOut() {
        assertThat(SeriesFiles.readAll(lines("series,year,x~FRA,2021,1~fra,2022,2"), Choices.NONE)
                        .notes())
                .anyMatch(note -> note.contains("'FRA' and 'fra'"));
    }

    @Test
    void furtherDatesThatLostTheirFormatAreNoValues() {
        Source file = lines("date,Due Date,series,x~2024-01,45300,a,1~2024-01,45301,b,2");

        assertThat(asked(Choice.COLUMN, () -> SeriesFiles.read(file))).containsExactly("a", "b");
    }

    @Test
    void oneSeriesIsPickedFromMoreThanCanBeReadAtOnce() {
        Source many = text(IntStream.rangeClosed(0, Limits.SERIES)
                .mapToObj(i -> "s" + i + ",1," + i + "\n")
                .collect(Collectors.joining("", "sku,2020,2021\n", "")));

        assertThat(SeriesFiles.read(many, choices("column=s7")).series().toArray())
                .containsExactly(1, 7);
        assertThatThrownBy(() -> SeriesFiles.readAll(many, Choices.NONE))
                .hasMessageContaining("more than 100,000 series");
    }
}
