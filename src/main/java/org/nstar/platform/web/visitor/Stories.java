package org.nstar.platform.web.visitor;

import jakarta.enterprise.context.ApplicationScoped;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.nstar.format.Messages;
import org.nstar.format.NumberFormats;
import org.nstar.format.chart.Chart;
import org.nstar.platform.db.Page;
import org.nstar.platform.fieldwork.survey.Survey;
import org.nstar.platform.forecasting.question.Question;
import org.nstar.platform.forecasting.question.Questions;
import org.nstar.platform.forecasting.question.Wording;
import org.nstar.platform.forecasting.round.PublishedRound;
import org.nstar.platform.forecasting.round.PublishedRounds;
import org.nstar.platform.forecasting.series.SeriesCatalog;
import org.nstar.platform.input.Refusal;
import org.nstar.platform.installation.Installation;
import org.nstar.platform.installation.PublisherSettings;
import org.nstar.platform.report.ItemForecasts;
import org.nstar.platform.report.SurveyForecasts;
import org.nstar.platform.report.WaveProgress;
import org.nstar.platform.report.WaveStatus;

/** Tells a public question or survey as a {@link Story}. */
@ApplicationScoped
class Stories {
    private static final int SERIES_IN_A_SUMMARY = 6;

    private final Installation installation;
    private final PublisherSettings publisher;
    private final SeriesCatalog catalog;
    private final SeriesPaths paths;
    private final SurveyForecasts forecasts;
    private final WaveProgress waves;
    private final PublishedRounds rounds;
    private final Questions questions;

    Stories(
            Installation installation,
            PublisherSettings publisher,
            SeriesCatalog catalog,
            SeriesPaths paths,
            SurveyForecasts forecasts,
            WaveProgress waves,
            PublishedRounds rounds,
            Questions questions) {
        this.installation = installation;
        this.publisher = publisher;
        this.catalog = catalog;
        this.paths = paths;
        this.forecasts = forecasts;
        this.waves = waves;
        this.rounds = rounds;
        this.questions = questions;
    }

    Story of(LatestForecast forecast) {
        Question question = forecast.question();
        String home = installation.address("/questions/" + question.key());
        return new Story(
                home,
                forecast.wording().title(question.title()),
                forecast.hasForecast() ? headline(forecast.latest(), forecast.wording()) : Messages.say("shareNoneYet"),
                forecast.fan(),
                forecast.standing().stream()
                        .map(round -> new Story.Edition(
                                home + "/rounds/" + round.origin(),
                                headline(round, forecast.wording()),
                                forecast.sentence(round),
                                round.publishedAt()))
                        .toList(),
                credit(catalog.publicSources(List.of(question.subject().seriesId()))));
    }

    /**
     * With its latest waves as editions.
     *
     * @param label of the series to chart; empty for the first
     */
    Story of(Survey survey, String label, int editions) {
        Optional<SeriesPath> shown = paths.one(survey, Optional.empty(), label);
        if (shown.isEmpty() && !label.isEmpty()) {
            throw Refusal.notFound("series");
        }
        return of(
                survey,
                shown,
                waves.withForecasts(survey, Page.Request.first(editions)).items());
    }

    Story ofWave(Survey survey, long waveId) {
        WaveStatus wave = waves.getPublished(survey, waveId);
        return of(survey, paths.one(survey, Optional.of(waveId), ""), List.of(wave));
    }

    private Story of(Survey survey, Optional<SeriesPath> shown, List<WaveStatus> newestFirst) {
        String home = installation.address("/surveys/" + survey.key());
        Optional<SeriesPath> charted =
                shown.filter(path -> !path.forecasts().numbers().isEmpty());
        return new Story(
                home,
                Messages.reworded(survey.title()),
                charted.map(path -> headline(path.forecasts())).orElse(Messages.say("shareNoneYet")),
                charted.map(SeriesPath::fan).orElseGet(() -> Chart.overNumbers("", "", "")),
                newestFirst.stream().map(wave -> edition(survey, home, wave)).toList(),
                credit(catalog.publicSources(questions.seriesOf(survey))));
    }

    private Story.Edition edition(Survey survey, String home, WaveStatus wave) {
        Page<ItemForecasts> page =
                forecasts.of(survey, Optional.of(wave.id()), "", Page.Request.first(SERIES_IN_A_SUMMARY));
        Instant published = rounds.publicationOf(wave.id());
        return new Story.Edition(
                home + "/waves/" + wave.id(),
                Messages.say("shareWave", Messages.language().date("dateDay", published.atZone(ZoneOffset.UTC))),
                page.items().stream()
                        .filter(item -> !item.numbers().isEmpty())
                        .map(Stories::headline)
                        .collect(Collectors.joining("; ", "", page.next() == null ? "" : "; …")),
                published);
    }

    private Story.Credit credit(List<String> sources) {
        return new Story.Credit(
                publisher.get(),
                sources,
                installation.demoLabel().map(Messages.language()::translate).orElse(""));
    }

    /** Of its furthest horizon, where its chart ends. */
    private static String headline(ItemForecasts item) {
        List<ItemForecasts.Published> path = item.horizons().isEmpty() ? item.years() : item.horizons();
        ItemForecasts.Published last = path.get(path.size() - 1);
        return Messages.reworded(item.item().label()) + " · " + headline(last.round(), last.wording());
    }

    private static String headline(PublishedRound round, Wording wording) {
        return Messages.say(
                "shareHeadline",
                round.targetPeriod(),
                NumberFormats.withUnit(round.mean(), wording.unit()),
                NumberFormats.rangeTo(round.low(), round.high(), wording.unit()));
    }
}
