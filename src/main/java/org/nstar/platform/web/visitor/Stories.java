package org.nstar.platform.web.visitor;

import jakarta.enterprise.context.ApplicationScoped;
import java.util.List;
import org.nstar.format.Messages;
import org.nstar.format.NumberFormats;
import org.nstar.platform.forecasting.question.Question;
import org.nstar.platform.forecasting.question.Wording;
import org.nstar.platform.forecasting.round.PublishedRound;
import org.nstar.platform.forecasting.series.SeriesCatalog;
import org.nstar.platform.installation.Installation;
import org.nstar.platform.installation.PublisherSettings;

/** Tells a public question as a {@link Story}. */
@ApplicationScoped
class Stories {
    private final Installation installation;
    private final PublisherSettings publisher;
    private final SeriesCatalog catalog;

    Stories(Installation installation, PublisherSettings publisher, SeriesCatalog catalog) {
        this.installation = installation;
        this.publisher = publisher;
        this.catalog = catalog;
    }

    Story of(LatestForecast forecast) {
        Question question = forecast.question();
        String home = installation.address("/questions/" + question.key());
        return new Story(
                home,
                question.title(),
                forecast.fan(),
                forecast.standing().stream()
                        .map(round -> new Story.Edition(
                                home + "/rounds/" + round.origin(),
                                headline(round, forecast.wording()),
                                forecast.sentence(round),
                                round.publishedAt()))
                        .toList(),
                credit(List.of(question)));
    }

    private Story.Credit credit(List<Question> questions) {
        return new Story.Credit(
                publisher.get(),
                questions.stream()
                        .map(question -> question.subject().seriesId())
                        .distinct()
                        .flatMap(id -> catalog.publicSource(id).stream())
                        .distinct()
                        .toList(),
                installation.demoLabel().orElse(""));
    }

    private static String headline(PublishedRound round, Wording wording) {
        return Messages.say(
                "shareHeadline",
                round.targetPeriod(),
                NumberFormats.withUnit(round.mean(), wording.unit()),
                NumberFormats.rangeTo(round.low(), round.high(), wording.unit()));
    }
}
