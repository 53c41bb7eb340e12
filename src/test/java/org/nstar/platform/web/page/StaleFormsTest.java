package org.nstar.platform.web.page;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.microsoft.playwright.Page;
import com.microsoft.playwright.options.AriaRole;
import io.quarkus.narayana.jta.QuarkusTransaction;
import jakarta.inject.Inject;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.nstar.engine.series.Frequency;
import org.nstar.platform.account.AccountEntity;
import org.nstar.platform.account.Accounts;
import org.nstar.platform.account.Person;
import org.nstar.platform.account.pool.Pool;
import org.nstar.platform.account.pool.Pools;
import org.nstar.platform.forecasting.question.Question;
import org.nstar.platform.forecasting.question.Questions;
import org.nstar.platform.forecasting.series.SeriesCatalog;
import org.nstar.platform.forecasting.series.SeriesInfo;
import org.nstar.platform.money.Money;
import org.nstar.platform.money.Pay;
import org.nstar.platform.money.fund.Budget;
import org.nstar.platform.money.fund.Budgets;
import org.nstar.platform.time.ProductClock;
import org.nstar.platform.trail.Actor;
import org.nstar.testing.Browser;
import org.nstar.testing.People;
import org.nstar.testing.PlatformTest;
import org.nstar.testing.Steps;
import org.nstar.testing.World;

@PlatformTest
class StaleFormsTest {
    @Inject
    People people;

    @Inject
    Accounts accounts;

    @Inject
    Pools pools;

    @Inject
    World world;

    @Inject
    Questions questions;

    @Inject
    Budgets budgets;

    @Inject
    ProductClock clock;

    @Inject
    SeriesCatalog catalog;

    @Test
    void aStaleFormComesBackWithBothSetsOfChangesAndThenSaves() {
        SeriesInfo series = catalog.create(Actor.SYSTEM, "Sales", "units", Frequency.MONTHLY, 10);
        Page page = people.signIn(Browser.desktop(), people.operator());
        page.navigate("/operator/series/sales/edit");
        catalog.edit(Actor.SYSTEM, series.id(), "Turnover", "euros", 10);

        page.locator("[name=name]").fill("Shop sales");
        page.locator("[name=releaseLagDays]").fill("20");
        page.keyboard().press("Enter");

        assertThat(page.getByRole(AriaRole.ALERT)).containsText("“Turnover”");
        assertThat(page.locator("[name=name]")).hasValue("Shop sales");
        assertThat(page.locator("[name=unit]")).hasValue("euros");
        assertThat(catalog.get(series.id()).releaseLagDays()).isEqualTo(10);
        Browser.screenshot(page, "stale-form");

        page.locator("[name=name]").press("Enter");
        page.getByText("Series saved.").waitFor();
        assertThat(catalog.get(series.id()))
                .isEqualTo(new SeriesInfo(series.id(), "sales", "Shop sales", "euros", Frequency.MONTHLY, 20));
    }

    @Test
    void aQuestionEditedInTwoTabsKeepsTheCutBudgetAndStaysInternal() {
        Question question = world.question().question;
        world.question(plan -> plan.title = "Taken");
        Page first = people.signIn(Browser.desktop(), people.operator());
        Page second = first.context().newPage();
        List.of(first, second).forEach(tab -> tab.navigate("/operator/questions/" + question.key() + "/edit"));
        first.locator("[name=budget]").fill("10");
        first.locator("[name=public]").uncheck();
        Steps.press(first, "Save");
        Steps.sees(first, "Question saved");

        second.locator("[name=title]").fill("taken");
        Steps.press(second, "Save");
        Steps.sees(second, "changed elsewhere");
        Browser.screenshot(second, "stale-question");
        Steps.press(second, "Save");
        Steps.sees(second, "A question with this title exists");
        second.locator("[name=title]").fill("Prices");
        Steps.press(second, "Save");
        Steps.sees(second, "Question saved");

        Question saved = questions.get(question.id());
        assertThat(saved.title()).isEqualTo("Prices");
        assertThat(saved.isPublic()).isFalse();
        assertThat(budgets.balance(saved.fund(), clock.now()).budget().amount()).isEqualTo(World.dollars(10));
    }

    @Test
    void aNewQuestionStartsInTheUsualCurrencyAndNotTheFirstInTheAlphabet() {
        SeriesInfo series = catalog.get(world.question().question.subject().seriesId());
        world.question(plan -> {
            plan.title = "In euros";
            plan.pay = Pay.flat(Money.of(200, "EUR"));
            plan.budget = new Budget(Money.of(2000, "EUR"), Frequency.MONTHLY, false);
        });
        Page page = people.signIn(Browser.withoutJavaScript(), people.operator());

        page.navigate("/operator/questions/new?series=" + series.key());

        assertThat(page.locator("[name=currency]")).hasValue("USD");
    }

    @Test
    void aProfileLeftOpenDoesNotUndoUnsubscribing() {
        Person person = people.forecaster();
        Page page = people.signIn(Browser.phone(), person);
        page.navigate("/account");
        accounts.change(person.id(), AccountEntity::unsubscribe);

        page.locator("[name=name]").fill("Ada");
        page.keyboard().press("Enter");
        page.getByRole(AriaRole.ALERT).waitFor();
        page.locator("[name=name]").press("Enter");
        page.getByText("Your profile is saved.").waitFor();

        assertThat(accounts.get(person.id()).name()).isEqualTo("Ada");
        assertThat(accounts.get(person.id()).preferences().wantsMail()).isFalse();
    }

    @Test
    void aChangeBetweenTheCheckAndTheSaveIsNotOverwritten() {
        Pool pool = pools.create(Actor.SYSTEM, "Experts", Pool.Kind.MEMBERS, Pool.Joining.OPEN);

        assertThatThrownBy(() -> QuarkusTransaction.requiringNew().run(() -> {
                    pools.get(pool.id());
                    QuarkusTransaction.requiringNew()
                            .run(() -> pools.edit(Actor.SYSTEM, pool.id(), "Experts", Pool.Joining.INVITATION));
                    pools.edit(Actor.SYSTEM, pool.id(), "Sages", Pool.Joining.OPEN);
                }))
                .matches(Collision::caused);

        assertThat(pools.get(pool.id()).joining()).isEqualTo(Pool.Joining.INVITATION);
    }

    @Test
    void aNameIsOneLineAndCannotBecomeAnothersByRenaming() {
        catalog.create(Actor.SYSTEM, "Shop\r\n sales", "units", Frequency.MONTHLY, 10);
        SeriesInfo other = catalog.create(Actor.SYSTEM, "Stock", "units", Frequency.MONTHLY, 10);

        assertThatThrownBy(() -> catalog.edit(Actor.SYSTEM, other.id(), "shop sales", "units", 10))
                .hasMessageContaining("already a series");
        assertThat(catalog.edit(Actor.SYSTEM, other.id(), "STOCK", "units", 10).name())
                .isEqualTo("STOCK");
    }
}
