package org.nstar.platform.web.operator.question;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import jakarta.inject.Inject;
import java.math.BigDecimal;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import org.junit.jupiter.api.Test;
import org.nstar.engine.series.Frequency;
import org.nstar.engine.series.Period;
import org.nstar.platform.account.pool.Pool;
import org.nstar.platform.account.pool.Pools;
import org.nstar.platform.fieldwork.survey.Hiring;
import org.nstar.platform.fieldwork.survey.Modelling;
import org.nstar.platform.fieldwork.survey.PoolOffer;
import org.nstar.platform.fieldwork.survey.StoredMoments;
import org.nstar.platform.fieldwork.survey.Terms;
import org.nstar.platform.fieldwork.survey.Timing;
import org.nstar.platform.forecasting.question.Question;
import org.nstar.platform.forecasting.question.Questions;
import org.nstar.platform.forecasting.series.SeriesCatalog;
import org.nstar.platform.forecasting.series.SeriesInfo;
import org.nstar.platform.money.Pay;
import org.nstar.platform.money.fund.Budget;
import org.nstar.platform.trail.Actor;
import org.nstar.platform.web.page.Form;
import org.nstar.testing.PlatformTest;
import org.nstar.testing.World;

@PlatformTest
class QuestionFormTest {
    @Inject
    World world;

    @Inject
    Suggestions suggestions;

    @Inject
    Proposals proposals;

    @Inject
    SeriesCatalog catalog;

    @Inject
    Pools pools;

    @Inject
    Questions questions;

    @Test
    void everyTermSurvivesTheForm() {
        Question first = world.question(plan -> plan.begin = false).question;
        long other = pools.create(Actor.SYSTEM, "Other", Pool.Kind.PROLIFIC, Pool.Joining.INVITATION)
                .id();
        Pay pay = new Pay(World.dollars(1.25), World.dollars(0.5), new BigDecimal("33.3"));
        Terms terms = new Terms(
                "Title",
                "Description",
                new Timing(3, OptionalInt.of(20), ZoneId.of("Asia/Tokyo"), 7, LocalTime.of(9, 30), 12, true, false),
                new Modelling(
                        "arma+lstm(width=16)",
                        Optional.of(Period.month(2010, 1)),
                        List.of(series("%").id()),
                        new Modelling.Outside(List.of("dsge", "nowcast"), 4, true),
                        -5_000_000_000L),
                new Hiring(
                        "fixed(n=2)",
                        Optional.of("inverse-mse(window=12)"),
                        9,
                        List.of(
                                first.terms().hiring().pools().get(0),
                                new PoolOffer(other, pay, Optional.of(new StoredMoments(1.125, 0.00005, -0.5)))),
                        false,
                        new Hiring.Recruiting(true, 5, 15)),
                2);
        Question edited = questions.edit(Actor.SYSTEM, first.id(), false, terms);
        Budget budget = new Budget(World.dollars(1250), Frequency.ANNUAL, true);
        Form form = QuestionForm.of(edited, budget);

        Proposal proposal = Proposal.toEdit(form, edited);

        assertThat(form.errors()).isEmpty();
        assertThat(proposal.budget()).isEqualTo(budget);
        assertThat(proposals.save(Actor.SYSTEM, proposal)).isEqualTo(edited);
    }

    @Test
    void everyOfferedMethodCanBeSaved() {
        SeriesInfo series = series("%");
        Map.of("machine", Methods.MACHINES, "policy", Methods.POLICIES, "combiner", Methods.COMBINERS)
                .forEach((field, methods) -> methods.offered().forEach(method -> {
                    Form form = suggested(series)
                            .with("title", field + " " + method.name())
                            .with(field, method.name());
                    Question saved = proposals.save(Actor.SYSTEM, Proposal.toCreate(form, series));
                    Form again = QuestionForm.of(saved, new Budget(World.dollars(1), Frequency.ANNUAL, false));
                    assertThat(again.text(field)).isEqualTo(method.name());
                }));
    }

    @Test
    void aRateIsForecastAsItStandsAndAnIndexByItsGrowth() {
        assertThat(suggested(series("Percent")).text("target")).isEqualTo("LEVEL");
        assertThat(suggested(series("index")).text("target")).isEqualTo("LOG_CHANGE");
    }

    @Test
    void aFormSentTwiceMakesOneQuestionAndOnePool() {
        SeriesInfo series = series("%");
        Proposal proposal = Proposal.toCreate(suggested(series), series);
        proposals.save(Actor.SYSTEM, proposal);

        assertThatThrownBy(() -> proposals.save(Actor.SYSTEM, proposal)).hasMessageContaining("this title exists");
        assertThat(pools.all()).hasSize(1);
    }

    @Test
    void neitherAPreviewNorARefusalLeavesAPoolBehind() {
        SeriesInfo series = series("%");
        proposals.preview(Actor.SYSTEM, "form", Proposal.toCreate(suggested(series), series));
        Proposal tooMany = Proposal.toCreate(suggested(series).with("maxPeople", 501), series);

        assertThatThrownBy(() -> proposals.save(Actor.SYSTEM, tooMany)).hasMessageContaining("N_max");
        assertThat(pools.all()).isEmpty();
    }

    private SeriesInfo series(String unit) {
        return catalog.create(Actor.SYSTEM, "In " + unit, unit, Frequency.MONTHLY, 30);
    }

    private Form suggested(SeriesInfo series) {
        return suggestions.about(series, ZoneOffset.UTC);
    }
}
