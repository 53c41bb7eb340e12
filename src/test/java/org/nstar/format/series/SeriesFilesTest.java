package org.nstar.format.series;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.nstar.format.table.Samples.asked;
import static org.nstar.format.table.Samples.lines;
import static org.nstar.format.table.Samples.text;
import static org.nstar.format.table.Samples.workbook;

import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.dhatim.fastexcel.Worksheet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.nstar.engine.InvalidInputException;
import org.nstar.engine.series.Period;
import org.nstar.format.table.Choice;
import org.nstar.format.table.Choices;
import org.nstar.format.table.Limits;
import org.nstar.format.table.Source;

class SeriesFilesTest {
    private static String values(Source source, Choices choices) {
        return SeriesFiles.read(source, choices).series().toMap().toString();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            date,x~01/02/2024,1~01/03/2024,2           | DATE_ORDER   | day-first | {2024-02=1.0, 2024-03=2.0}
            date,x~2024-01,"1,234"~2024-02,"1,240"     | DECIMAL_MARK | point     | {2024-01=1234.0, 2024-02=1240.0}
            date,x~2024-01,"1,234"~2024-02,"1,240"     | DECIMAL_MARK | comma     | {2024-01=1.234, 2024-02=1.24}
            Jahr;x~2023;45.123~2024;45.210             | DECIMAL_MARK | comma     | {2023=45123.0, 2024=45210.0}
            date;x~2024-01;987~2024-02;1.012           | DECIMAL_MARK | comma     | {2024-01=987.0, 2024-02=1012.0}
            date,a,b~2024-01,1,2                       | COLUMN       | B         | {2024-01=2.0}
            date,x~2024-01,1~2024-02,2~2024-02,3       | DUPLICATES   | last      | {2024-01=1.0, 2024-02=3.0}
            date,x~2024-01,1~2024-02,2~2024-02,3       | DUPLICATES   | first     | {2024-01=1.0, 2024-02=2.0}
            date,x~2024-04-01,1                        | FREQUENCY    | quarterly | {2024Q2=1.0}
            date,x~2021,1~2022,2~2023,3~2024-01,4      | FREQUENCY    | annual    | {2021=1.0, 2022=2.0, 2023=3.0}
            base,date,x~2015,2023,130~2020,2024,104    | COLUMN       | 2020      | {2024=104.0}
            """)
    void asksWhereTheFileIsAmbiguousAndFollowsTheAnswer(String file, Choice choice, String answer, String expected) {
        assertThat(asked(choice, () -> SeriesFiles.read(lines(file)))).anyMatch(answer::equalsIgnoreCase);
        assertThat(values(lines(file), Choices.NONE.with(choice, answer))).isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            date,x~01/31/2024,1~02/29/2024,2                      | {2024-01=1.0, 2024-02=2.0}
            date,x~01/12/2023,1~01/01/2024,2~01/02/2024,3         | {2023-12=1.0, 2024-01=2.0, 2024-02=3.0}
            date,x~12/1/2023,1~1/1/2024,2~2/1/2024,3              | {2023-12=1.0, 2024-01=2.0, 2024-02=3.0}
            date;x~2024-01;308,742~2024-02;310,326                | {2024-01=308.742, 2024-02=310.326}
            date;x~2024-01;308.742~2024-02;310.326                | {2024-01=308.742, 2024-02=310.326}
            date;x~2024-01;999,5~2024-02;1.002~2024-03;1.010      | {2024-01=999.5, 2024-02=1002.0, 2024-03=1010.0}
            date,x~2024-01,1~2024-01,1.0~2024-02,2                | {2024-01=1.0, 2024-02=2.0}
            date,x~2024-12-28,1~2025-01-04,2~2025-01-11,3         | {2024-W52=1.0, 2025-W01=2.0, 2025-W02=3.0}
            date,x~2022-12-30,1~2023-12-29,2                      | {2022=1.0, 2023=2.0}
            date,x~45292,1~45323,2                                | {2024-01=1.0, 2024-02=2.0}
            date,x~2024-01,1~01.02.2024,2~2024-03,3               | {2024-01=1.0, 2024-02=2.0, 2024-03=3.0}
            """)
    void settlesWhatTheRestOfTheFileShows(String file, String expected) {
        assertThat(values(lines(file), Choices.NONE)).isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            date,x~2024-01,1~2024-13,2~2024-03,3                 | row 3, column A: '2024-13' is not a date
            date,x~soon,1~2024-02,2~2024-03,3                    | row 2, column A: 'soon' is not a date
            date,x~2024-01,1~2024-02,2~soon,3                    | row 4, column A: 'soon' is not a date
            2O24-01,1~2024-02,2~2024-03,3                        | row 1, column A: '2O24-01' is not a date
            date,x~2024-01,1~~,2~2024-03,3                       | row 4, column A: the date is missing
            date,x~2024-01-31,1~2024-02-30,2                     | '2024-02-30' is not a date
            date,x~13/01/2024,1~02/13/2024,2                     | has the month first, but '13/01/2024'
            year,month,x~2024,1,1~2024,13,2~2024,3,2             | '13' is not a month, quarter or week of 2024
            year,x~2009-10,1~2010-11,2~2011-12,3                 | spans two calendar years
            date,x~2024-01,1~2024-02,abc                         | row 3, column B: 'abc' is not a number
            date,x~2024-01,1~2024-02,5k                          | '5k' is not a number
            date,x~2024-01,1~2024-02,1e999                       | '1e999' is not a number
            date,x~2024-01,120,5~2024-02,121,5                   | row 2, column C: the row has more fields
            date;x~2024-01;1.5~2024-02;2,5~2024-03;3.5           | '2,5' does not fit the decimal point
            date;x~2024-01;301.512~2024-02;302.113~2024-03;303,5 | '303,5' does not fit the decimal point
            date,x~2024-01,1~2024-02,"2                          | row 3: a quotation mark opens
            date,x~2024-01,.~2024-02,.                           | no values
            geo,TIME_PERIOD,OBS_VALUE,BASE_PER~A,2024-01,,2015   | no values
            date,x                                               | no dates with values
            a,b~1,2~3,4                                          | no column or row of dates
            """)
    void refusesAndNamesTheCause(String file, String message) {
        assertThatThrownBy(() -> SeriesFiles.read(lines(file)))
                .isExactlyInstanceOf(InvalidInputException.class)
                .hasMessageStartingWith("file.csv")
                .hasMessageContaining(message);
    }

    @Test
    void aFileOfEndlessTimestampsIsRefused() {
        String file = IntStream.range(0, Limits.DATES + 1)
                .mapToObj(i -> LocalDate.of(2000, 1, 1).atStartOfDay().plusMinutes(i) + ",1\n")
                .collect(Collectors.joining());

        assertThatThrownBy(() -> SeriesFiles.read(text(file)))
                .hasMessageContaining("more than 100,000 different dates");
    }

    @Test
    void anUnknownSeriesIsNeverReplacedByTheOnlyOne() {
        Choices other = Choices.NONE.with(Choice.COLUMN, "core");

        assertThat(asked(Choice.COLUMN, () -> SeriesFiles.read(lines("date,all~2024-01,1"), other)))
                .containsExactly("all");
    }

    @Test
    void shortYearsFollowTheirOrderThroughMoreThanACentury() {
        DateTimeFormatter excel = DateTimeFormatter.ofPattern("MMM-yy", Locale.ENGLISH);
        String file = LocalDate.of(1913, 1, 1)
                .datesUntil(LocalDate.of(2025, 1, 1), java.time.Period.ofMonths(1))
                .map(day -> excel.format(day) + "," + day.getYear() + ".5\n")
                .collect(Collectors.joining());

        SeriesFile read = SeriesFiles.read(text(file));

        assertThat(read.series().toMap()).hasSize(112 * 12).containsEntry(Period.month(1913, 1), 1913.5);
        assertThat(read.notes()).containsExactly("Years with two digits were read as 1913 to 2024.");
    }

    @Test
    void dailyValuesAreReducedOnlyForWholePeriods() {
        Source daily = text(LocalDate.of(2024, 1, 15)
                .datesUntil(LocalDate.of(2024, 4, 10))
                .filter(day -> day.getDayOfWeek().compareTo(DayOfWeek.SATURDAY) < 0)
                .map(day -> day + "," + day.getDayOfMonth() + "\n")
                .collect(Collectors.joining()));
        Choices sum = Choices.NONE.with(Choice.REDUCE, "sum");

        assertThat(asked(Choice.REDUCE, () -> SeriesFiles.read(daily))).containsExactly("mean", "last", "sum");
        assertThat(values(daily, sum)).isEqualTo("{2024-02=323.0, 2024-03=331.0}");
        assertThat(SeriesFiles.read(daily, sum).notes()).anyMatch(note -> note.startsWith("2024-04 was left out"));
        assertThat(values(daily, Choices.NONE.with(Choice.REDUCE, "last")))
                .isEqualTo("{2024-01=31.0, 2024-02=29.0, 2024-03=29.0}");
        assertThat(values(daily, sum.with(Choice.FREQUENCY, "weekly"))).startsWith("{2024-W03=85.0, 2024-W04=120.0");
    }

    @Test
    void monthsAreReducedToTheQuartersThatHaveAllThree() {
        Source months = lines("2024-01,1~2024-02,2~2024-03,6~2024-04,4~2024-06,5");
        Choices quarters = Choices.NONE.with(Choice.FREQUENCY, "quarterly");

        assertThat(values(months, quarters.with(Choice.REDUCE, "mean"))).isEqualTo("{2024Q1=3.0}");
        assertThat(values(months, quarters.with(Choice.REDUCE, "last"))).isEqualTo("{2024Q1=6.0, 2024Q2=5.0}");
        assertThatThrownBy(() -> values(months, Choices.NONE.with(Choice.FREQUENCY, "weekly")))
                .hasMessageContaining("cannot give weekly");
    }

    @Test
    void rowsWithTheirOwnReleaseDatesBuildUpVintages() {
        SeriesFile read = SeriesFiles.read(text("""
                realtime_start,realtime_end,date,value
                2024-02-10,2024-03-09,2024-01-01,4.1
                2024-03-10,9999-12-31,2024-01-01,4.3
                2024-03-10,9999-12-31,2024-02-01,5
                2024-04-10,9999-12-31,2024-03-01,6
                """));

        assertThat(read.vintages().stream()
                        .map(vintage -> vintage.date() + " " + vintage.series().toMap()))
                .containsExactly(
                        "2024-02-10 {2024-01=4.1}",
                        "2024-03-10 {2024-01=4.3, 2024-02=5.0}",
                        "2024-04-10 {2024-01=4.3, 2024-02=5.0, 2024-03=6.0}");
        assertThat(read.asOf(LocalDate.of(2024, 3, 9)).toMap()).hasToString("{2024-01=4.1}");
        assertThat(read.since(LocalDate.of(2024, 2, 1)).vintages()).hasSize(2);
    }

    @Test
    void aWorkbookIsReadAsShownAndItsCoverSheetIsPassedOver() {
        Source source = workbook(book -> {
            book.newWorksheet("About").value(0, 0, LocalDate.of(2024, 5, 1).toString());
            fill(book.newWorksheet("Data"), 0.025);
        });

        assertThat(values(source, Choices.NONE)).isEqualTo("{2024-01=2.5, 2024-02=2.5, 2024-03=2.5}");
    }

    @Test
    void asksWhichSheetWhereSeveralHoldASeries() {
        Source source = workbook(book -> List.of(1, 2).forEach(i -> fill(book.newWorksheet("S" + i), i / 100.0)));

        assertThat(asked(Choice.SHEET, () -> SeriesFiles.read(source))).containsExactly("S1", "S2");
        assertThat(values(source, Choices.NONE.with(Choice.SHEET, "s2"))).startsWith("{2024-01=2.0");
    }

    private static void fill(Worksheet sheet, double fraction) {
        for (int month = 1; month <= 3; month++) {
            sheet.value(month, 1, LocalDate.of(2024, month, 1));
            sheet.style(month, 1).format("[$-407]mmm\\ yy").set();
            sheet.value(month, 2, fraction);
            sheet.style(month, 2).format("0.0%").set();
        }
    }
}
