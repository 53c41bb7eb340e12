package org.nstar.platform.web.visitor;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.not;
import static org.hamcrest.Matchers.nullValue;

import com.microsoft.playwright.Page;
import com.microsoft.playwright.assertions.PlaywrightAssertions;
import com.sun.net.httpserver.HttpServer;
import io.restassured.RestAssured;
import io.restassured.response.Response;
import jakarta.inject.Inject;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.regex.Pattern;
import javax.imageio.ImageIO;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.xpath.XPathFactory;
import org.junit.jupiter.api.Test;
import org.nstar.format.chart.Chart;
import org.nstar.format.chart.Picture;
import org.nstar.platform.account.Person;
import org.nstar.platform.db.Sql;
import org.nstar.testing.Browser;
import org.nstar.testing.Looks;
import org.nstar.testing.People;
import org.nstar.testing.PlatformTest;
import org.nstar.testing.Shop;
import org.nstar.testing.World;
import org.w3c.dom.Document;

@PlatformTest
class SharingTest {
    private static final String HOME = "/questions/prices-b-co";
    private static final String TITLE = "Prices <b> & Co";
    private static final List<String> FORMS =
            List.of("/embed", "/chart.svg", "/chart.png", "/feed.atom", "/rounds/2020-01/chart.png");
    private static final String LOGO =
            "<?xml version='1.0'?><!DOCTYPE svg PUBLIC '-//W3C//DTD SVG 1.1//EN' 'svg11.dtd'>"
                    + "<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 20 20'><circle cx='10' cy='10' r='9' fill='teal'/></svg>";

    @Inject
    World world;

    @Inject
    People people;

    @Inject
    Shop shop;

    @Inject
    Sql sql;

    @Test
    void anotherSiteFramesTheEmbedAndReadsTheDataButNothingElse() throws IOException {
        brand(published());
        String nstar = "http://127.0.0.1:" + RestAssured.port;
        byte[] article =
                ("<!doctype html><link rel='icon' href='data:,'><iframe width='100%' height='520' style='border: 0' src='"
                                + nstar + HOME + "/embed'></iframe><img width='100%' src='" + nstar + HOME
                                + "/chart.svg'><iframe name='gone' src='" + nstar + "/questions/gone/embed'></iframe>")
                        .getBytes(UTF_8);
        HttpServer newspaper = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        newspaper.createContext("/", exchange -> {
            exchange.getResponseHeaders().add("Content-Type", "text/html");
            exchange.sendResponseHeaders(200, article.length);
            exchange.getResponseBody().write(article);
            exchange.close();
        });
        newspaper.start();
        try {
            Page page = Browser.phone();
            page.navigate("http://127.0.0.1:" + newspaper.getAddress().getPort());
            PlaywrightAssertions.assertThat(
                            page.frameLocator("iframe:not([name])").locator("body"))
                    .containsText(Pattern.compile(
                            "Prices <b> & Co.*Forecast for February 2021.*Example Bank \\(CC BY 4.0\\) · Data: Statistics Office",
                            Pattern.DOTALL));
            assertThat(page.evaluate(
                            "url => fetch(url, {headers: {'Content-Type': 'application/json'}}).then(r => r.json()).then(q => q.title)",
                            nstar + "/api/v1" + HOME))
                    .isEqualTo(TITLE);
            assertThat(page.context().cookies()).isEmpty();
            Browser.screenshot(page, "sharing-article");
            for (String path : List.of("/embed", "", "/rounds/2020-01")) {
                page.navigate(HOME + path);
                Looks.check(page, "sharing" + path.replace('/', '-'));
            }
            people.signIn(page, people.operator()).navigate("/operator/publisher");
            Looks.check(page, "publisher");
        } finally {
            newspaper.stop(0);
        }
        for (String closed : List.of(
                "/", HOME, "/sign-in", "/operator", "/api/v1/me", "/api/v1/operator/questions", "/api/v1/tasks")) {
            people.as(people.operator())
                    .header("Origin", "http://127.0.0.1:1")
                    .get(closed)
                    .then()
                    .header("Content-Security-Policy", containsString("frame-ancestors 'none'"))
                    .header("Access-Control-Allow-Origin", nullValue());
        }
        People.visitor().post("/api/v1" + HOME).then().header("Access-Control-Allow-Origin", nullValue());
    }

    @Test
    void theFeedTheChartAndThePreviewShowWhatIsPublishedAndNoMore() throws Exception {
        World.Game game = published();
        game.release(World.START.plus(2));

        Document feed = xml(HOME + "/feed.atom");
        assertThat(at(feed, "/feed/title")).isEqualTo(TITLE);
        assertThat(at(feed, "count(/feed/entry)")).isEqualTo("2");
        assertThat(at(feed, "/feed/entry[1]/link/@href")).startsWith("http").endsWith(HOME + "/rounds/2020-02");
        assertThat(Instant.parse(at(feed, "/feed/updated")))
                .isEqualTo(game.round(World.START.plus(1)).publishesAt());
        Document chart = xml(HOME + "/chart.svg");
        assertThat(at(chart, "/svg/title")).isEqualTo(TITLE);
        assertThat(at(chart, "/svg/text[2]")).startsWith("Forecast for February 2021");

        String image = People.visitor()
                .get(HOME)
                .asString()
                .replaceFirst("(?s).*og:image\" content=\"http://[^/]+([^\"]+)\".*", "$1");
        assertThat(image).isEqualTo(HOME + "/rounds/2020-02/chart.png");
        byte[] png = People.visitor()
                .get(image)
                .then()
                .contentType("image/png")
                .extract()
                .asByteArray();
        BufferedImage picture = ImageIO.read(new ByteArrayInputStream(png));
        assertThat(picture.getRGB(0, 0, 1200, 630, null, 0, 1200)).contains(0xffffffff, 0xff1b62a5, 0xff16212e);
        if (System.getProperty("screenshots") != null) {
            Files.write(
                    Files.createDirectories(Path.of("target", "screenshots")).resolve("sharing-preview.png"), png);
        }
        People.visitor()
                .header("Accept-Language", "ja")
                .get(HOME + "?lang=de")
                .then()
                .body(containsString(image + "?lang=de"));
        assertThat(at(xml(HOME + "/chart.svg?lang=de"), "/svg/desc")).startsWith("Prognose für Februar 2021");
        BufferedImage japanese =
                ImageIO.read(People.visitor().get(image + "?lang=ja").asInputStream());
        assertThat(japanese.getRGB(0, 85, 1200, 35, null, 0, 1200))
                .as("the headline, whatever fonts there are")
                .contains(0xff1b62a5);
        People.visitor().get(HOME + "/rounds/2020-03/chart.png").then().statusCode(404);
        String round = People.visitor().get(HOME + "/rounds/2020-01").asString();
        assertThat(round.indexOf("naive@1")).isGreaterThan(round.indexOf("<h2>Method</h2>"));
        assertThat(People.visitor().get(HOME).asString()).doesNotContain("@1").contains("/rounds/2020-02</dd>");
    }

    @Test
    void anInternalQuestionHasNoneOfTheseFormsEvenForAnOperator() {
        world.question(plan -> {
                    plan.title = TITLE;
                    plan.isPublic = false;
                })
                .publish();
        for (String form : FORMS) {
            Response response = people.as(people.operator()).get(HOME + form);
            assertThat(response.statusCode()).as(form).isEqualTo(404);
            assertThat(response.asString()).doesNotContain("Prices");
            assertThat(RestAssured.get(HOME + form).cookies()).isEmpty();
        }
    }

    @Test
    void aSurveyHasTheSameFormsForAnyOfItsSeriesUntilItIsMadeInternal() throws Exception {
        String home = "/surveys/simulated-demand";
        Shop.Opened opened = shop.survey(plan -> {});
        String stillAsked = opened.labels(opened.tasks().get(0)).get(0);
        assertThat(at(xml(home + "/chart.svg?series=" + stillAsked), "/svg/desc"))
                .startsWith("No forecast");
        String wave = "/waves/" + opened.wave().id();
        world.goTo(opened.wave().closesAt());

        assertThat(at(xml(home + "/chart.svg"), "/svg/desc")).startsWith("P-1 · Forecast for March 2020");
        assertThat(at(xml(home + "/feed.atom"), "/feed/entry/link/@href")).endsWith(home + wave);
        People.visitor()
                .get(home + "/embed?series=P-12")
                .then()
                .header("Content-Security-Policy", not(containsString("frame-ancestors")))
                .body(containsString("P-12 · Forecast"));
        People.visitor().get(home + "/embed?series=P").then().statusCode(404);
        People.visitor().get(home).then().body(containsString(home + wave + "/chart.png"), containsString("?series="));
        People.visitor().get(home + wave).then().body(containsString("og:image"), containsString("Cite as"));
        People.visitor().get(home + wave + "/chart.png").then().contentType("image/png");
        People.visitor().get("/api/v1/surveys").then().header("Access-Control-Allow-Origin", "*");

        sql.update("update survey set is_public = false");
        for (String form : List.of("/embed", "/chart.svg", "/chart.png", "/feed.atom", wave + "/chart.png")) {
            People.visitor().get(home + form).then().statusCode(404);
        }
        people.as(people.operator())
                .get("/operator" + home + wave + "/report")
                .then()
                .statusCode(200)
                .body(not(containsString("og:image")));
    }

    @Test
    void aQuestionWithoutAForecastSaysSoInEveryForm() throws Exception {
        world.question(plan -> plan.title = TITLE);
        People.visitor().get(HOME + "/embed").then().body(containsString("No forecast has been published yet"));
        assertThat(at(xml(HOME + "/chart.svg"), "/svg/desc")).startsWith("No forecast");
        assertThat(at(xml(HOME + "/feed.atom"), "count(/feed/entry)")).isEqualTo("0");
    }

    @Test
    void aLogoIsAPictureThatCanRunNothingAndALicenceLinkIsAWebAddress() {
        Person operator = people.operator();
        people.as(operator)
                .multiPart("logo", "logo.png", "<html>".getBytes(UTF_8))
                .post("/operator/publisher/logo")
                .then()
                .statusCode(422)
                .body(containsString("not a PNG, JPEG or SVG"));
        people.as(operator)
                .formParams("licence", "Ours", "licenceUrl", "mailto:a@example.org")
                .post("/operator/publisher")
                .then()
                .statusCode(422)
                .body(containsString("begins with https://"));
        People.visitor().get("/logo").then().statusCode(404);

        byte[] png = new Picture("日本", "", Chart.overNumbers("", "", ""), "").png();
        people.as(operator)
                .multiPart("logo", "logo.svg", png)
                .post("/operator/publisher/logo")
                .then()
                .statusCode(303);
        People.visitor()
                .get("/logo")
                .then()
                .contentType("image/png")
                .header("Content-Security-Policy", containsString("sandbox"));
        people.as(operator).post("/operator/publisher/logo/remove").then().statusCode(303);
        People.visitor().get("/logo").then().statusCode(404);
    }

    private World.Game published() {
        World.Game game = world.question(plan -> plan.title = TITLE);
        game.play(1);
        game.fill();
        game.publish();
        return game;
    }

    private void brand(World.Game game) {
        Person operator = people.operator();
        people.as(operator)
                .formParams("name", "Example Bank", "licence", "CC BY 4.0", "licenceUrl", "https://example.org/licence")
                .post("/operator/publisher")
                .then()
                .statusCode(303);
        people.as(operator)
                .multiPart("logo", "logo.svg", LOGO.getBytes(UTF_8))
                .post("/operator/publisher/logo")
                .then()
                .statusCode(303);
        people.as(operator)
                .formParams("name", "Prices", "unit", "index", "releaseLagDays", "30", "credit", "Statistics Office")
                .post("/operator/series/prices-for-" + game.question.key() + "/edit")
                .then()
                .statusCode(303);
    }

    private static Document xml(String path) throws Exception {
        byte[] body = People.visitor()
                .get(path)
                .then()
                .statusCode(200)
                .header("Access-Control-Allow-Origin", "*")
                .extract()
                .asByteArray();
        return DocumentBuilderFactory.newInstance().newDocumentBuilder().parse(new ByteArrayInputStream(body));
    }

    private static String at(Document document, String path) throws Exception {
        return XPathFactory.newInstance().newXPath().evaluate(path, document);
    }
}
