package org.nstar.platform.web.research;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.nstar.format.chart.Chart;
import org.nstar.format.chart.Point;
import org.nstar.format.chart.Tone;
import org.nstar.platform.forecasting.question.Question;
import org.nstar.platform.forecasting.question.Wording;
import org.nstar.platform.research.Standings;
import org.nstar.platform.research.Standings.Contender;
import org.nstar.platform.research.Standings.Kind;
import org.nstar.platform.research.Standings.Match;
import org.nstar.platform.web.page.Form;

/** A question's standings, with everyone compared with one reference. */
public record StandingsView(Question question, Wording wording, Standings standings, Contender reference) {
    /** One table of the comparison. */
    public record Group(String heading, String about, List<Match> matches) {}

    public Form choice() {
        return Form.blank().with("against", reference.id());
    }

    public List<Group> groups() {
        List<Match> all = standings.against(reference);
        return Stream.of(
                        new Group(
                                "The published forecast and machines",
                                "The machine is whichever one each round used.",
                                of(all, Kind.PUBLISHED, Kind.MACHINE)),
                        new Group("Pools", "The mean of each pool's responses, less any excluded.", of(all, Kind.POOL)),
                        new Group(
                                "Combiners",
                                "People alone, from all pools. Each round's weights are learned from earlier outcomes only.",
                                of(all, Kind.COMBINER)))
                .filter(group -> !group.matches().isEmpty())
                .toList();
    }

    public Chart chart() {
        return Chart.overPeriods("Forecasts and outcomes, by origin", wording.unit(), wording.frequency())
                .line("Outcome", Tone.OUTCOME, points(standings.outcomes()))
                .line("Published", Tone.FORECAST, points(standings.published().forecasts()))
                .dashed(
                        "Machine alone",
                        Tone.MACHINE,
                        points(standings.machine().forecasts()));
    }

    private List<Point> points(double[] values) {
        return IntStream.range(0, values.length)
                .mapToObj(round -> Point.at(standings.origins().get(round), values[round]))
                .toList();
    }

    private static List<Match> of(List<Match> all, Kind... kinds) {
        return all.stream()
                .filter(match -> List.of(kinds).contains(match.contender().kind()))
                .toList();
    }
}
