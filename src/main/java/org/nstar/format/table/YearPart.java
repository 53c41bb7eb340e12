package org.nstar.format.table;

import java.time.DateTimeException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.nstar.engine.series.Frequency;
import org.nstar.engine.series.Period;
import org.nstar.engine.series.WeekNames;

/** A month, quarter or week without its year, or the whole of a year. */
public record YearPart(Frequency frequency, int number) {
    public static final YearPart WHOLE = new YearPart(Frequency.ANNUAL, 1);

    /** English, German, French, Spanish, Italian, Portuguese and Dutch, as {@link Text#fold} leaves them. */
    private static final Map<String, YearPart> NAMES = names(
            "jan january januar janner jaenner janv janvier ene enero gen gennaio janeiro januari",
            "feb february februar febr fev fevr fevrier febrero febbraio fevereiro februari",
            "mar march marz maerz mrz mars marzo marco mrt maart",
            "apr april avr avril abr abril aprile",
            "may mai mayo mag maggio maio mei",
            "jun june juni juin junio giu giugno junho",
            "jul july juli juil juill juillet julio lug luglio julho",
            "aug august aou aout ago agosto augustus",
            "sep sept september septembre septiembre set settembre setembro",
            "oct october okt oktober octobre octubre ott ottobre out outubro",
            "nov november novembre noviembre novembro",
            "dec december dez dezember decembre dic diciembre dicembre dezembro");

    private static final Pattern STARTS_WITH_YEAR = Pattern.compile("\\d{4}");
    private static final List<String> ROMAN = List.of("i", "ii", "iii", "iv");
    private static final Pattern WHOLE_YEAR = Pattern.compile(
            "annual( average| avg)?|average|avg|m13|q05|a0?1?|jj00|jahresdurchschnitt|moyenne( annuelle)?");
    private static final Pattern MONTH = numbered("m|mm|month|monat|mois|\u6708");
    private static final Pattern QUARTER = numbered("q|t|k|qtr|quarter|quartal|quart|vj|vierteljahr|trim|trimestre");
    private static final Pattern WEEK = numbered("w|wk|kw|week|woche|semaine");

    private static Pattern numbered(String words) {
        return Pattern.compile(
                "(?:" + words + ")[ .]{0,2}(\\d\\d?)|(\\d\\d?)(?:st|nd|rd|th|er|e|eme)?[ .]{0,2}(?:" + words + ")");
    }

    private static Map<String, YearPart> names(String... months) {
        Map<String, YearPart> names = new HashMap<>();
        for (int i = 0; i < months.length; i++) {
            for (String name : months[i].split(" ", -1)) {
                names.put(name, new YearPart(Frequency.MONTHLY, i + 1));
            }
        }
        return Map.copyOf(names);
    }

    /** Reads {@code März}, {@code M03}, {@code Q1}, {@code 1er trimestre}, {@code KW 41}; never a bare number. */
    public static Optional<YearPart> parse(String text) {
        if (text.isEmpty()
                || text.length() > Dates.LONGEST
                || Numeral.isPlain(text)
                || STARTS_WITH_YEAR.matcher(text).lookingAt()) {
            return Optional.empty();
        }
        String word = Dates.withoutFlag(Text.fold(text));
        word = word.endsWith(".") ? word.substring(0, word.length() - 1) : word;
        if (NAMES.containsKey(word)) {
            return Optional.of(NAMES.get(word));
        }
        if (ROMAN.contains(word)) {
            return Optional.of(new YearPart(Frequency.QUARTERLY, ROMAN.indexOf(word) + 1));
        }
        if (WHOLE_YEAR.matcher(word).matches()) {
            return Optional.of(WHOLE);
        }
        Matcher quarter = QUARTER.matcher(word);
        Matcher week = WEEK.matcher(word);
        return match(MONTH.matcher(word), Frequency.MONTHLY)
                .or(() -> match(quarter, Frequency.QUARTERLY))
                .or(() -> match(week, Frequency.WEEKLY));
    }

    static Optional<Integer> monthNamed(String word) {
        return Optional.ofNullable(NAMES.get(word)).map(YearPart::number);
    }

    private static Optional<YearPart> match(Matcher matcher, Frequency frequency) {
        if (!matcher.matches()) {
            return Optional.empty();
        }
        String number = matcher.group(1) != null ? matcher.group(1) : matcher.group(2);
        return Optional.of(new YearPart(frequency, Integer.parseInt(number)));
    }

    /** Empty if that year has no such part. A week is ISO's, or the CDC's if only that has it. */
    public Optional<Period> of(int year) {
        return of(year, WeekNames.ISO).or(() -> of(year, WeekNames.CDC));
    }

    public Optional<Period> of(int year, WeekNames weeks) {
        try {
            return Optional.of(
                    switch (frequency) {
                        case WEEKLY -> Period.week(year, number, weeks);
                        case MONTHLY -> Period.month(year, number);
                        case QUARTERLY -> Period.quarter(year, number);
                        case ANNUAL -> Period.year(year);
                    });
        } catch (DateTimeException e) {
            return Optional.empty();
        }
    }
}
