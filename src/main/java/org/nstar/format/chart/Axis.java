package org.nstar.format.chart;

import java.util.List;
import java.util.stream.IntStream;
import org.nstar.engine.series.Frequency;
import org.nstar.engine.series.Period;
import org.nstar.engine.series.WeekNames;
import org.nstar.format.Messages;
import org.nstar.format.NumberFormats;

/** What the x axis counts. */
sealed interface Axis {
    int MOST_TICKS = 8;

    String heading();

    /** Names a place in full, for the table and the readout. */
    String name(double x);

    List<Label> labels(Scale scale, boolean whole);

    record Label(double x, String text) {}

    record Periods(Frequency frequency, WeekNames weeks) implements Axis {

        @Override
        public String heading() {
            return Messages.say("period");
        }

        @Override
        public String name(double x) {
            return period(x).in(Messages.language());
        }

        @Override
        public List<Label> labels(Scale scale, boolean whole) {
            int perYear = frequency.periodsPerYear();
            double span = scale.most() - scale.least();
            if (span >= 3.0 * perYear) {
                Scale years = new Scale(year(scale.least()), year(scale.most()));
                return years.multiplesOf(Math.max(1, years.step(MOST_TICKS))).stream()
                        .map(year -> new Label(startOf(year.intValue()).index(), Integer.toString(year.intValue())))
                        .filter(label -> label.x() >= scale.least() && label.x() <= scale.most())
                        .toList();
            }
            int step = IntStream.of(1, 2, 3, 6, 13, 26)
                    .filter(periods -> span / periods <= MOST_TICKS - 1)
                    .findFirst()
                    .orElse(perYear);
            return scale.multiplesOf(step).stream()
                    .map(x -> new Label(x, brief(period(x))))
                    .toList();
        }

        private String brief(Period period) {
            return switch (frequency) {
                case MONTHLY -> Messages.language().date("dateMonthBrief", period.firstDay());
                case WEEKLY -> period.label();
                case QUARTERLY -> Messages.language().date("dateQuarterBrief", period.firstDay());
                case ANNUAL -> period.in(Messages.language());
            };
        }

        private Period startOf(int year) {
            return frequency == Frequency.WEEKLY
                    ? Period.week(year, 1, weeks)
                    : Period.containing(frequency, Period.year(year).firstDay());
        }

        private int year(double x) {
            return period(x).lastDay().getYear();
        }

        private Period period(double x) {
            return new Period(frequency, (int) Math.round(x), weeks);
        }
    }

    record Quantities(String heading) implements Axis {
        @Override
        public String name(double x) {
            return NumberFormats.exact(x);
        }

        @Override
        public List<Label> labels(Scale scale, boolean whole) {
            double step = Math.max(whole ? 1 : 0, scale.step(MOST_TICKS));
            return scale.multiplesOf(step).stream()
                    .map(x -> new Label(x, Scale.label(x, step)))
                    .toList();
        }
    }

    record Categories(String heading, List<String> names) implements Axis {
        @Override
        public String name(double x) {
            return names.get((int) x);
        }

        @Override
        public List<Label> labels(Scale scale, boolean whole) {
            return IntStream.range(0, names.size())
                    .mapToObj(x -> new Label(x, names.get(x)))
                    .toList();
        }
    }
}
