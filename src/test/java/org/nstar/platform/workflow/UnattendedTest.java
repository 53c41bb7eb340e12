package org.nstar.platform.workflow;

import static org.assertj.core.api.Assertions.assertThat;
import static org.nstar.testing.World.START;

import jakarta.inject.Inject;
import java.time.ZoneOffset;
import java.util.Currency;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.nstar.engine.series.Frequency;
import org.nstar.engine.series.Period;
import org.nstar.engine.series.Target;
import org.nstar.format.table.Choices;
import org.nstar.platform.db.Page;
import org.nstar.platform.fieldwork.survey.Hiring;
import org.nstar.platform.fieldwork.survey.Modelling;
import org.nstar.platform.fieldwork.survey.Terms;
import org.nstar.platform.fieldwork.survey.Timing;
import org.nstar.platform.forecasting.question.Question;
import org.nstar.platform.forecasting.question.Questions;
import org.nstar.platform.forecasting.round.Round;
import org.nstar.platform.forecasting.round.Rounds;
import org.nstar.platform.forecasting.series.FeedSettings;
import org.nstar.platform.forecasting.series.Feeds;
import org.nstar.platform.forecasting.series.ImportDrafts;
import org.nstar.platform.forecasting.series.NewSeries;
import org.nstar.platform.money.fund.Budget;
import org.nstar.platform.time.ProductClock;
import org.nstar.platform.trail.Actor;
import org.nstar.testing.LoopbackServer;
import org.nstar.testing.PlatformTest;
import org.nstar.testing.World;

@PlatformTest
class UnattendedTest {
    @Inject
    ImportDrafts drafts;

    @Inject
    Feeds feeds;

    @Inject
    Questions questions;

    @Inject
    QuestionSetup setup;

    @Inject
    Workflow workflow;

    @Inject
    Rounds rounds;

    @Inject
    ProductClock clock;

    @Test
    void aFeedsNewReleaseResolvesTheOldRoundAndOpensTheNext() {
        try (LoopbackServer publisher = new LoopbackServer()) {
            release(publisher, START);
            UUID draft = drafts.ofFeed(
                    Optional.empty(),
                    FeedSettings.hourly("csv", publisher.address("/prices.csv").toString()));
            long series = drafts.confirmNew(
                            Actor.SYSTEM,
                            drafts.find(draft).orElseThrow(),
                            Choices.NONE,
                            new NewSeries("Prices", "index", 12))
                    .id();
            Terms terms = new Terms(
                    "Prices", "", Timing.usual(ZoneOffset.UTC), Modelling.of("arma"), Hiring.usual(0, List.of()), 0);
            Question question = setup.create(
                    Actor.SYSTEM,
                    questions.draft(
                            new Question.Subject(series, Target.LEVEL, 1), Currency.getInstance("USD"), true, terms),
                    new Budget(World.dollars(0), Frequency.MONTHLY, false));
            workflow.advance();

            release(publisher, START.plus(1));
            feeds.pollNow(series);
            workflow.advance();

            assertThat(rounds.of(question.id(), Page.Request.first(5)).items())
                    .extracting(Round::state)
                    .containsExactly(Round.State.PUBLISHED, Round.State.RESOLVED);
            assertThat(rounds.at(question.id(), START).outcome()).isEqualTo(World.PRICES.value(START.plus(1)));
        }
    }

    private void release(LoopbackServer publisher, Period latest) {
        clock.set(World.releaseOf(latest));
        publisher.answer(LoopbackServer.Response.of(
                200,
                World.PRICES.upTo(latest).toMap().entrySet().stream()
                        .map(price -> price.getKey() + "," + price.getValue())
                        .collect(Collectors.joining("\n", "period,value\n", "\n"))));
    }
}
