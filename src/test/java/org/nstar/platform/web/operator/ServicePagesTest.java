package org.nstar.platform.web.operator;

import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Page;
import jakarta.inject.Inject;
import org.junit.jupiter.api.Test;
import org.nstar.platform.account.Person;
import org.nstar.platform.forecasting.series.ReadyMadeSeries;
import org.nstar.platform.trail.Actor;
import org.nstar.testing.Browser;
import org.nstar.testing.Looks;
import org.nstar.testing.Mailbox;
import org.nstar.testing.People;
import org.nstar.testing.PlatformTest;
import org.nstar.testing.ProlificDouble;
import org.nstar.testing.Service;

@PlatformTest
class ServicePagesTest {
    @Inject
    People people;

    @Inject
    ReadyMadeSeries readyMade;

    @Test
    void thePageSaysWhatWorksAndWhatToChangeAndSendsMailOnlyWhenAsked() {
        readyMade.create(Actor.SYSTEM, "us-cpi");
        ProlificDouble.INSTANCE.reset();
        ProlificDouble.INSTANCE.workspaceCurrency("GBP");
        Person operator = people.operator();
        Page page = people.signIn(Browser.phone(), operator);

        page.navigate("/operator/services");
        page.getByText("Check the services").click();
        page.getByText("Check again").waitFor();
        Looks.check(page, "services");

        assertThat(page.locator("tbody .badge").allTextContents())
                .containsExactly("Works", "Not tried", "Works", "Fails", "Works");
        assertThat(page.locator("tbody").textContent()).contains("is in GBP", "BLS CUSR0000SA0");
        assertThat(Mailbox.all()).isEmpty();

        ProlificDouble.INSTANCE.reset();
        assertThat(people.as(operator).post("/operator/services").asString())
                .contains("$1,000.00 to spend", "adds 34%");
        page.getByText("Send me a test mail").click();
        page.getByText("is queued").waitFor();
        Service.deliverDue();
        assertThat(Mailbox.to(operator.email())).hasSize(1);
    }
}
