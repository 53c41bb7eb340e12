package org.nstar.docs;

import com.microsoft.playwright.Browser.NewContextOptions;
import com.microsoft.playwright.Page;
import java.nio.file.Path;
import org.nstar.testing.Browser;
import org.nstar.testing.NstarProcess;
import org.nstar.testing.People;

/** Photographs a new simulated demo for the README and the manual. The one argument is an empty folder for the demo's home. */
public final class Screenshots {
    private Screenshots() {}

    public static void main(String[] args) {
        try (NstarProcess demo = NstarProcess.start("demo", "--home", args[0], "--port", NstarProcess.freePort())) {
            Page page = Browser.open(
                    new NewContextOptions().setBaseURL(demo.awaitUrl()).setViewportSize(1200, 860));
            page.navigate("/");
            page.getByText("Track record and details").first().click();
            page.getByText("How this number was made").waitFor();
            save(page, "forecast");

            page.navigate("/tasks");
            People.typeSignIn(page, "forecaster@example.org", "try-nstar-today");
            page.locator(".items h2 a").getByText("Simulated economic outlook").click();
            page.getByText("Send answers").waitFor();
            save(page, "survey-form");

            page.navigate("/tasks");
            page.locator(".items h2 a").getByText("Simulated inflation").click();
            page.locator(".lane").click();
            page.evaluate("scrollTo(0, 0)");
            save(page, "task");

            String round = page.url().replaceAll(".*/", "");
            page.context().clearCookies();
            page.navigate("/operator/rounds/" + round);
            People.typeSignIn(page, "operator@example.org", "try-nstar-today");
            page.getByText("Why it asked").waitFor();
            save(page, "decision");
        } catch (RuntimeException | AssertionError failure) {
            System.err.println(failure);
            System.exit(1);
        }
        // The browser's threads would keep the program alive.
        System.exit(0);
    }

    private static void save(Page page, String name) {
        page.waitForLoadState();
        page.mouse().move(0, 0);
        page.screenshot(new Page.ScreenshotOptions().setPath(Path.of("docs", "images", name + ".png")));
    }
}
