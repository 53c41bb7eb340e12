package org.nstar.platform.web.account;

import static org.assertj.core.api.Assertions.assertThat;
import static org.nstar.testing.Steps.press;
import static org.nstar.testing.Steps.sees;

import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.options.AriaRole;
import jakarta.inject.Inject;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.nstar.platform.account.Accounts;
import org.nstar.platform.account.Consents;
import org.nstar.platform.account.Person;
import org.nstar.platform.account.Role;
import org.nstar.platform.account.pool.Memberships;
import org.nstar.platform.account.pool.Pool;
import org.nstar.platform.account.pool.Pools;
import org.nstar.platform.account.signin.ApiTokens;
import org.nstar.platform.account.signin.FirstOperator;
import org.nstar.platform.db.Sql;
import org.nstar.platform.installation.Installation;
import org.nstar.platform.trail.Actor;
import org.nstar.testing.Browser;
import org.nstar.testing.Mailbox;
import org.nstar.testing.People;
import org.nstar.testing.PlatformTest;

/** The pages for accounts, people and pools in Chromium, with markup typed wherever text is taken. */
@PlatformTest
class AccountJourneyTest {
    private static final String MARKUP = "<i>A&B</i>";

    @Inject
    People people;

    @Inject
    Accounts accounts;

    @Inject
    Pools pools;

    @Inject
    Memberships memberships;

    @Inject
    Consents consents;

    @Inject
    FirstOperator firstOperator;

    @Inject
    Installation installation;

    @Inject
    Post post;

    @Inject
    Sql sql;

    @Test
    void theFirstOperatorSetsUpAPoolAndItsPeople() {
        Page page = Browser.desktop();
        page.onDialog(dialog -> dialog.accept());
        page.navigate(firstOperator.link().orElseThrow().replace(installation.address(""), ""));
        look(page, "setup");
        page.getByLabel("Name").fill("Olive");
        page.getByLabel("E-mail address").fill("olive@example.org");
        page.getByLabel("Password").fill(People.PASSWORD);
        press(page, "Create my account");

        page.navigate("/operator/pools");
        follow(page, "New pool");
        page.getByLabel("Name").fill("Experts " + MARKUP);
        page.getByLabel("Anyone may ask").check();
        look(page, "new-pool");
        press(page, "Make the pool");
        follow(page, "Add people");
        page.getByLabel("E-mail addresses").fill("Bob Ray <bob@example.org>\ncy@example");
        press(page, "Check the list");
        sees(page, "cy@example");
        look(page, "add-people");
        page.getByLabel("E-mail addresses")
                .fill(
                        "Name;Surname;Company;Work email;Manager\nBob;Ray;Acme;bob@example.org;boss@example.org\n;;Acme;cy@example.org;boss@example.org");
        press(page, "Check the list");
        sees(page, "Bob Ray");
        look(page, "check-people");
        assertThat(accounts.withEmail("bob@example.org")).isEmpty();
        press(page, "Add to the pool");
        sees(page, "Added 2 of 2.");
        assertThat(post.mailTo("bob@example.org"))
                .singleElement()
                .extracting(Mailbox.Mail::subject)
                .asString()
                .endsWith(MARKUP);

        Person asking = accounts.createVerified(
                Actor.SYSTEM, "dee@example.org", "Dee " + MARKUP, null, Set.of(Role.FORECASTER));
        memberships.join(asking.id(), pools.all().get(0).id());
        follow(page, "Awaiting approval");
        press(page, "Admit Dee");
        look(page, "pool");
        page.setViewportSize(360, 740);
        look(page, "pool-on-a-phone");
        follow(page, "Dee");
        press(page, "Suspend");
        sees(page, "The account is suspended.");
        look(page, "person");
        for (String path :
                List.of("people", "pools", "people/new", "people/terms", "people/" + asking.id() + "/erase")) {
            page.navigate("/operator/" + path);
            look(page, "operator-" + path.replaceAll("\\W+\\d*", "-"));
        }
    }

    @Test
    void anInvitedForecasterSignsUpOnAPhoneAndLeavesAgain() {
        Pool pool = pools.create(Actor.SYSTEM, "Experts " + MARKUP, Pool.Kind.MEMBERS, Pool.Joining.INVITATION);
        Page page = Browser.phone();
        page.navigate("/join?code=" + pools.invitationCode(pool.id()));
        look(page, "sign-up");
        signUp(page);
        page.navigate(post.linkTo("ada@example.org"));
        look(page, "verify");
        page.getByLabel("Password").fill(People.PASSWORD);
        press(page, "Confirm and sign in");

        page.navigate("/account");
        page.getByLabel("Time zone").selectOption("Pacific/Honolulu");
        press(page, "Save");
        look(page, "profile");
        page.navigate("/account/tokens/new");
        page.getByLabel("Name").fill(MARKUP);
        page.getByLabel("forecaster:read").check();
        look(page, "new-token");
        press(page, "Make the token");
        sees(page, "HST");
        sees(page, ApiTokens.PREFIX);
        look(page, "tokens");
        for (String tab : List.of("Pools", "Security", "Your data")) {
            follow(page, tab);
            look(page, tab.toLowerCase(Locale.ROOT).replace(' ', '-'));
        }
        follow(page, "Erase my account");
        page.getByLabel("I understand").check();
        look(page, "erase");
        press(page, "Erase my account");
        sees(page, "Your account is erased.");
        look(page, "sign-in");
    }

    @Test
    void aForgottenPasswordIsReplacedWithoutJavaScript() {
        people.withPassword("ada@example.org", Role.FORECASTER);
        Page page = Browser.withoutJavaScript();
        page.navigate("/sign-in");
        follow(page, "Forgot your password?");
        page.getByLabel("E-mail address").fill("ada@example.org");
        page.keyboard().press("Enter");
        sees(page, "a link is on its way");
        page.navigate(post.linkTo("ada@example.org"));
        page.getByLabel("Password").fill("quiet harbour kettle");
        press(page, "Save and sign in");
        page.navigate("/account");
        press(page, "Sign out");

        page.navigate("/account/security");
        People.typeSignIn(page, "ada@example.org", "quiet harbour kettle");
        sees(page, "Change your password");
    }

    @Test
    void changedTermsAreAgreedToAgain() {
        Person person = people.forecaster();
        consents.publish(Actor.SYSTEM, "New " + MARKUP);
        Page page = people.signIn(Browser.dark(), person);
        page.navigate("/tasks");
        sees(page, "The terms have changed");
        look(page, "consent");
        page.getByLabel("I agree").check();
        page.getByLabel("may read the reasons").check();
        press(page, "Continue");
        page.waitForURL(address -> address.endsWith("/tasks"));

        assertThat(consents.isGiven(person.id())).isTrue();
        assertThat(sql.ids("select id from account where shares_reasons and not shares_fields"))
                .containsExactly(person.id());
    }

    private static void signUp(Page page) {
        page.getByLabel("Name").first().fill("Ada " + MARKUP);
        page.getByLabel("E-mail address").fill("ada@example.org");
        page.getByLabel("Password").fill(People.PASSWORD);
        page.getByLabel("I agree").check();
        press(page, "Sign up");
        sees(page, "Check your mail");
    }

    private static void look(Page page, String name) {
        page.waitForLoadState();
        assertThat(page.locator("main i").count())
                .as("typed markup that became an element")
                .isZero();
        Browser.assertAccessible(page);
        Browser.screenshot(page, "account-" + name);
    }

    private static void follow(Page page, String link) {
        page.getByRole(AriaRole.MAIN)
                .getByRole(AriaRole.LINK, new Locator.GetByRoleOptions().setName(link))
                .click();
    }
}
