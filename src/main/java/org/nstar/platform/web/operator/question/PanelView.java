package org.nstar.platform.web.operator.question;

import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.nstar.engine.series.Panel;
import org.nstar.engine.series.PanelFit;
import org.nstar.engine.series.Period;
import org.nstar.engine.series.Series;
import org.nstar.engine.series.Target;
import org.nstar.format.chart.Chart;
import org.nstar.format.chart.Point;
import org.nstar.format.chart.Tone;
import org.nstar.format.panel.PanelFiles;
import org.nstar.platform.account.pool.Pool;
import org.nstar.platform.forecasting.question.Wording;

/** What was read from a panel's file, beside what came true, so that a wrong unit or horizon stands out. */
public record PanelView(Panel panel, Pool pool, Wording wording, Optional<Series> series) {
    public int responses() {
        return panel.entries().size();
    }

    public long forecasters() {
        return panel.entries().stream().map(Panel.Entry::forecaster).distinct().count();
    }

    public int origins() {
        return means().size();
    }

    /** As in {@code March 2010 to June 2020}. */
    public String span() {
        NavigableMap<Period, Double> means = means();
        return means.isEmpty()
                ? ""
                : means.firstKey().inWords() + " to " + means.lastKey().inWords();
    }

    public boolean isConsensus() {
        return PanelFiles.isConsensus(panel);
    }

    public Optional<String> doubt() {
        return series.flatMap(known -> PanelFit.doubt(panel, known, wording.target(), wording.horizon()));
    }

    public Chart chart() {
        Target target = wording.target();
        List<Point> answers = new ArrayList<>();
        List<Point> outcomes = new ArrayList<>();
        means().forEach((origin, mean) -> {
            double outcome = series.map(known ->
                            target.outcome(known, origin, wording.horizon()).orElse(Double.NaN))
                    .orElse(Double.NaN);
            answers.add(Point.at(origin, target.toAsked(mean)));
            outcomes.add(Point.at(origin, target.toAsked(outcome)));
        });
        return Chart.overPeriods("Responses and outcomes, by origin", wording.unit(), wording.frequency())
                .line("Outcome", Tone.OUTCOME, outcomes)
                .dots("Mean response", Tone.PEOPLE, answers);
    }

    private NavigableMap<Period, Double> means() {
        return panel.entries().stream()
                .collect(Collectors.groupingBy(
                        Panel.Entry::origin, TreeMap::new, Collectors.averagingDouble(Panel.Entry::forecast)));
    }
}
