package org.nstar.platform.web.page;

import io.quarkus.qute.CheckedTemplate;
import io.quarkus.qute.TemplateInstance;
import jakarta.annotation.security.PermitAll;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.time.Instant;
import java.util.Currency;
import java.util.List;
import java.util.stream.IntStream;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.nstar.engine.series.Frequency;
import org.nstar.engine.series.Period;
import org.nstar.format.chart.Chart;
import org.nstar.format.chart.Point;
import org.nstar.format.chart.Tone;
import org.nstar.platform.db.Page;
import org.nstar.platform.input.Refusal;
import org.nstar.platform.money.Money;

/** A page of every shared tag. It exists only in tests. */
@Path("/gallery")
@PermitAll
@Produces(MediaType.TEXT_HTML)
public class Gallery {
    private static final Period MARCH = Period.month(2026, 3);

    public record Sample(double value, int count, Money money, Period period, Instant at) {}

    @CheckedTemplate(basePath = "gallery")
    static class Templates {
        private Templates() {}

        static native TemplateInstance gallery(Form form, Sample sample, List<Chart> charts, Page<String> pools);
    }

    @GET
    @Operation(hidden = true)
    public TemplateInstance show() {
        return page(Form.blank().with("fee", Money.of(250, "USD")).with("machine", "arma"));
    }

    @GET
    @Path("/broken")
    @Operation(hidden = true)
    public TemplateInstance broken() {
        throw new IllegalStateException("a secret of the server");
    }

    @POST
    @Consumes(MediaType.APPLICATION_FORM_URLENCODED)
    @Operation(hidden = true)
    public Response save(Form form) {
        String name = form.required("name");
        Money fee = form.money("fee", Currency.getInstance("USD"));
        return form.submit(
                () -> {
                    if (name.equals("Experts")) {
                        throw Refusal.invalid("name", "That name is taken.");
                    }
                    return Pages.redirect("/gallery", "Saved " + name + " at " + fee + ".");
                },
                () -> page(form));
    }

    private static TemplateInstance page(Form form) {
        List<Point> history = IntStream.range(0, 90)
                .mapToObj(back -> Point.at(MARCH.minus(back), back == 20 ? Double.NaN : 2 + 2.5 * Math.sin(back / 9.0)))
                .toList();
        List<Point> fan = IntStream.rangeClosed(0, 12)
                .mapToObj(on -> Point.range(MARCH.plus(on), 2 - Math.sqrt(on) / 2, 2 + Math.sqrt(on) / 2))
                .toList();
        List<Point> errors = IntStream.rangeClosed(0, 5)
                .mapToObj(n -> Point.at(n, 1 + (n - 3) * (n - 3) / 20.0))
                .toList();
        return Templates.gallery(
                form,
                new Sample(0.456, 3, Money.of(125_000, "USD"), MARCH, Instant.parse("2026-03-09T21:00:00Z")),
                List.of(
                        Chart.overPeriods("Inflation", "%", Frequency.MONTHLY)
                                .line("Outcome", Tone.OUTCOME, history)
                                .band("80% interval", Tone.FORECAST, fan),
                        Chart.overNumbers("Expected error", "points", "People asked")
                                .bars("With the machine", Tone.PEOPLE, errors)
                                .mark("Chosen", Tone.OWN, errors.get(3))),
                new Page<>(List.of("Experts", "The <public>"), "7"));
    }
}
