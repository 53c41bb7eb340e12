package org.nstar.testing;

import static org.assertj.core.api.Assertions.assertThat;

import com.deque.html.axecore.playwright.AxeBuilder;
import com.deque.html.axecore.results.Rule;
import com.microsoft.playwright.Browser.NewContextOptions;
import com.microsoft.playwright.BrowserContext;
import com.microsoft.playwright.BrowserType.LaunchOptions;
import com.microsoft.playwright.ConsoleMessage;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.Playwright;
import com.microsoft.playwright.assertions.PlaywrightAssertions;
import com.microsoft.playwright.options.ColorScheme;
import io.restassured.RestAssured;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.ExtensionContext;

/**
 * Pages in one Chromium that the whole run shares. Each page has its own cookies, resolves relative addresses against
 * the service under test, and is closed after the test, which fails if the page logged an error.
 *
 * <p>{@link PlatformTest} includes this extension; other tests add {@code @ExtendWith(Browser.class)}.
 */
public final class Browser implements AfterEachCallback {
    private static final List<String> WCAG_22_AA = List.of("wcag2a", "wcag2aa", "wcag21a", "wcag21aa", "wcag22aa");
    private static final List<BrowserContext> contexts = new ArrayList<>();
    private static final List<String> errors = new ArrayList<>();
    private static com.microsoft.playwright.Browser chromium;

    public static Page desktop() {
        return open(desktopOptions());
    }

    /** 360 pixels wide, with touch. */
    public static Page phone() {
        return open(new NewContextOptions().setViewportSize(360, 740).setHasTouch(true));
    }

    public static Page dark() {
        return open(desktopOptions().setColorScheme(ColorScheme.DARK));
    }

    public static Page withoutJavaScript() {
        return open(desktopOptions().setJavaScriptEnabled(false));
    }

    /** For other options, such as a time zone, a locale or another base address. */
    public static Page open(NewContextOptions options) {
        if (options.baseURL == null) {
            options.setBaseURL("http://127.0.0.1:" + RestAssured.port);
        }
        BrowserContext context = chromium().newContext(options);
        contexts.add(context);
        context.setDefaultTimeout(30_000);
        PlaywrightAssertions.setDefaultAssertionTimeout(30_000);
        context.onWebError(error -> errors.add(error.error()));
        context.onConsoleMessage(message -> {
            if (message.type().equals("error") && !isRefusal(message)) {
                errors.add(message.text() + " at " + message.location());
            }
        });
        return context.newPage();
    }

    /** Fails on anything that axe finds against WCAG 2.2 AA, and on a page wider than its window. Needs JavaScript. */
    @SuppressWarnings("deprecation")
    public static void assertAccessible(Page page) {
        // The legacy mode differs only in frames, which no page has, and spares a new tab for each check.
        List<Rule> broken = new AxeBuilder(page)
                .setLegacyMode(true)
                .withTags(WCAG_22_AA)
                .analyze()
                .getViolations();
        assertThat(broken.stream().flatMap(Browser::describe))
                .as("WCAG 2.2 AA on %s", page.url())
                .isEmpty();
        assertThat((Integer) page.evaluate("document.documentElement.scrollWidth - window.innerWidth"))
                .as("pixels of sideways scrolling on %s", page.url())
                .isLessThanOrEqualTo(0);
    }

    /** With {@code -Dscreenshots}, saves the whole page as {@code target/screenshots/NAME.png}. */
    public static void screenshot(Page page, String name) {
        Path file = Path.of("target", "screenshots", name + ".png");
        if (System.getProperty("screenshots") != null) {
            page.screenshot(new Page.ScreenshotOptions().setPath(file).setFullPage(true));
        }
    }

    @Override
    public void afterEach(ExtensionContext test) {
        contexts.forEach(BrowserContext::close);
        contexts.clear();
        List<String> logged = List.copyOf(errors);
        errors.clear();
        assertThat(logged).as("errors in the browser's console").isEmpty();
    }

    private static NewContextOptions desktopOptions() {
        return new NewContextOptions().setViewportSize(1280, 800);
    }

    /** Chromium logs a rejected form or a forbidden page as an error. A missing script, style or image is one. */
    private static boolean isRefusal(ConsoleMessage message) {
        return message.text().matches("(Failed to load resource: .* status of|Response Status Error Code) 4\\d\\d.*")
                && !(message.text().contains(" 404") && message.location().matches(".*/(static|webjars)/.*"));
    }

    private static Stream<String> describe(Rule rule) {
        return rule.getNodes().stream()
                .map(node -> rule.getId() + ": " + node.getHtml() + "\n" + node.getFailureSummary());
    }

    private static com.microsoft.playwright.Browser chromium() {
        if (chromium == null) {
            Playwright playwright = Playwright.create(
                    new Playwright.CreateOptions().setEnv(Map.of("PLAYWRIGHT_SKIP_BROWSER_DOWNLOAD", "1")));
            Runtime.getRuntime().addShutdownHook(new Thread(playwright::close));
            chromium = playwright
                    .chromium()
                    .launch(new LaunchOptions()
                            .setExecutablePath(executable())
                            .setArgs(List.of("--disable-gpu", "--disable-quic")));
        }
        return chromium;
    }

    /** Null stands for Playwright's own, which scripts/test downloads as a last resort. */
    private static Path executable() {
        String chosen = System.getenv("NSTAR_CHROMIUM");
        if (chosen != null && !chosen.isBlank()) {
            return Path.of(chosen);
        }
        // The shell opens a page in half the time that the whole browser takes.
        return Stream.of("chromium-headless-shell", "chromium")
                .flatMap(name -> Arrays.stream(System.getenv("PATH").split(File.pathSeparator))
                        .map(folder -> Path.of(folder, name)))
                .filter(Files::isExecutable)
                .findFirst()
                .orElse(null);
    }
}
