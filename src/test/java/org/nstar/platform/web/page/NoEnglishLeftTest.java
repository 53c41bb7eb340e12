package org.nstar.platform.web.page;

import com.microsoft.playwright.Browser.NewContextOptions;
import com.microsoft.playwright.Page;
import jakarta.inject.Inject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.assertj.core.api.SoftAssertions;
import org.junit.jupiter.api.Test;
import org.nstar.platform.account.Accounts;
import org.nstar.platform.account.Person;
import org.nstar.platform.db.Sql;
import org.nstar.platform.money.Pay;
import org.nstar.platform.money.payout.Method;
import org.nstar.testing.Browser;
import org.nstar.testing.Payday;
import org.nstar.testing.People;
import org.nstar.testing.PlatformTest;
import org.nstar.testing.Shop;
import org.nstar.testing.World;

/** Words that bypass the bundles: in templates, whichever branch holds them, and on pages, whatever code wrote them. */
@PlatformTest
class NoEnglishLeftTest {
    private static final Path TEMPLATES = Path.of("frontend/templates");
    private static final String FOR_READERS =
            "(account|forecaster|visitor|page)/.*|prolific/(welcome|done).html|payouts/(details|payments|statement).html";
    private static final Pattern WORD = Pattern.compile("[A-Za-z]{2,}");
    private static final Pattern INCLUDED = Pattern.compile("\\{#(?:include ([\\w/-]+)|(\\w+))");
    private static final Pattern WORDED_ATTRIBUTE = Pattern.compile(
            "(?:\\{#(?:header|figure|table|empty|search|progress) |\\b(?:title|label|lede|hint|eyebrow|backLabel|confirm|note|placeholder|alt)=)"
                    + "(\"[^\"]*\"|str:concat\\([^}]*)");

    /** Names that are the same in every language. */
    private static final Set<String> NAMES =
            words("nstar CSV JSON SVG PNG xlsx Parquet API OpenAPI Atom HTML IBAN BIC PayPal Prolific UTC exp");

    /** What the fixtures call their questions, series, pools and people. */
    private static final Set<String> TYPED = words("Simulated inflation demand Prices Pool for Planners index units");

    private static final String TEXT_OF_PAGE = """
            () => {
              const page = document.documentElement.cloneNode(true);
              page.querySelectorAll("code, script, select[name=zone], select[name=language]").forEach((node) => node.remove());
              page.querySelectorAll("*").forEach((node) => node.append(" "));
              const labels = ["aria-label", "placeholder", "data-label", "data-confirm"]
                .flatMap((name) => [...page.querySelectorAll(`[${name}]`)].map((node) => node.getAttribute(name)));
              return [page.textContent, ...labels].join("\\n");
            }""";

    @Inject
    World world;

    @Inject
    Shop shop;

    @Inject
    Payday payday;

    @Inject
    People people;

    @Inject
    Accounts accounts;

    @Inject
    Sql sql;

    private final SoftAssertions all = new SoftAssertions();

    @Test
    void noTemplateForReadersHasWordsOfItsOwn() throws IOException {
        Deque<Path> waiting = new ArrayDeque<>();
        try (Stream<Path> files = Files.walk(TEMPLATES)) {
            files.filter(file -> TEMPLATES.relativize(file).toString().matches(FOR_READERS))
                    .forEach(waiting::add);
        }
        Set<Path> seen = new HashSet<>(waiting);
        while (!waiting.isEmpty()) {
            Path file = waiting.pop();
            String template = Files.readString(file);
            all.assertThat(ownWords(template)).as(file.toString()).isEmpty();
            INCLUDED.matcher(template)
                    .results()
                    .map(use ->
                            TEMPLATES.resolve((use.group(1) != null ? use.group(1) : "tags/" + use.group(2)) + ".html"))
                    .filter(used -> Files.exists(used) && seen.add(used))
                    .forEach(waiting::add);
        }
        all.assertThat(seen).contains(TEMPLATES.resolve("tags/field.html"));
        all.assertThat(ownWords("{#if a}<p title=\"Hello\">{msg:x} there</p>{#card title=str:concat('Round ', n)}"))
                .containsExactlyInAnyOrder("Hello", "there", "Round");
        all.assertAll();
    }

    @Test
    void pagesHoldNoEnglishInJapaneseAndFitAPhoneInGerman() {
        Shop.Opened survey = shop.survey(plan -> plan.products = 2);
        World.Game game = world.question(plan -> {
            plan.horizon = 1;
            plan.pay = new Pay(World.dollars(2), World.dollars(1), plan.pay.cutPercent());
        });
        survey.respond();
        game.play(3);
        survey.upload(World.START.plus(3), IntStream.of(1, 2), false);
        payday.choosePayPal(game);
        payday.approved(Method.PAYPAL);
        payday.exchange(3);
        sql.update("update account set name = '山田 ' || id");
        Person forecaster = accounts.get(game.people.get(0));
        Person planner = accounts.get(survey.tasks().get(0).accountId().orElseThrow());

        for (String code : List.of("ja", "de")) {
            Set<String> seen = new HashSet<>();
            walk(phone(code), code, seen, "/", "/sign-up", "/questions/none");
            walk(people.signIn(phone(code), forecaster), code, seen, "/tasks");
            walk(
                    people.signIn(phone(code), planner),
                    code,
                    seen,
                    "/tasks/" + survey.wave().id() + "/form");
            all.assertThat(seen)
                    .contains(
                            "/tasks/N",
                            "/tasks/N/form",
                            "/results/N",
                            "/earnings/payouts/N",
                            "/account/data/erase",
                            "/questions/simulated-inflation/rounds/N-N",
                            "/surveys/simulated-demand/waves/N");
        }
        all.assertAll();
    }

    /** Follows every link, to one page of each kind. */
    private void walk(Page page, String code, Set<String> seen, String... starts) {
        Deque<String> waiting = new ArrayDeque<>(List.of(starts));
        while (!waiting.isEmpty()) {
            String path = waiting.pop();
            String kind = path.replaceAll("\\d+", "N");
            if (path.matches("/(api|q)/.*|.*\\.\\w+|.*/download") || !seen.add(kind)) {
                continue;
            }
            all.assertThat(page.navigate(path).status()).as(path).isLessThan(500);
            check(page, code, kind);
            for (Object link : (List<?>)
                    page.evaluate("[...document.querySelectorAll('a[href^=\"/\"]')].map((a) => a.pathname)")) {
                waiting.add(link.toString());
            }
        }
    }

    private void check(Page page, String code, String kind) {
        if (code.equals("ja")) {
            String text = page.evaluate(TEXT_OF_PAGE)
                    .toString()
                    .replaceAll("[\\w.]+@[\\w.]+|https?://\\S+|nstar-[\\w-]+", "");
            all.assertThat(words(text))
                    .as(kind)
                    .filteredOn(word -> !NAMES.contains(word) && !TYPED.contains(word))
                    .isEmpty();
        }
        all.assertThat((Integer) page.evaluate("document.documentElement.scrollWidth - window.innerWidth"))
                .as("sideways scrolling on %s in %s", kind, code)
                .isLessThanOrEqualTo(0);
        if (System.getProperty("screenshots") != null) {
            String name = code + kind.replace('/', '-');
            Browser.screenshot(page, name + "-phone");
            page.setViewportSize(1280, 740);
            Browser.screenshot(page, name + "-desk");
            page.setViewportSize(360, 740);
        }
    }

    private static Page phone(String code) {
        return Browser.open(new NewContextOptions()
                .setViewportSize(360, 740)
                .setLocale(code)
                .setTimezoneId("UTC"));
    }

    private static List<String> ownWords(String template) {
        String code = template.replaceAll("(?s)\\{!.*?!}|\\{\\|.*?\\|}|<code>.*?</code>", "");
        String attributes = WORDED_ATTRIBUTE
                .matcher(code)
                .results()
                .map(found -> found.group(1).startsWith("str:") ? quotedIn(found.group(1)) : found.group(1))
                .collect(Collectors.joining(" "));
        String text = (attributes + " " + code).replaceAll("\\{[^{}]*}", " ").replaceAll("<[^>]*>|&\\w+;", " ");
        return words(text).stream().filter(word -> !NAMES.contains(word)).toList();
    }

    /** Of the first call in it, leaving out addresses. */
    private static String quotedIn(String calls) {
        return Pattern.compile("'([^']*)'")
                .matcher(calls.split(" \\w+=", 2)[0])
                .results()
                .map(quoted -> quoted.group(1))
                .filter(quoted -> !quoted.startsWith("/"))
                .collect(Collectors.joining(" "));
    }

    private static Set<String> words(String text) {
        return WORD.matcher(text).results().map(MatchResult::group).collect(Collectors.toSet());
    }
}
