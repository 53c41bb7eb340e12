package org.nstar.platform.web.account;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.quarkus.qute.TemplateInstance;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.Response;
import java.net.URLEncoder;
import java.util.function.Supplier;
import org.nstar.platform.account.Person;
import org.nstar.platform.account.Sharing;
import org.nstar.platform.account.signin.Throttle;
import org.nstar.platform.web.page.Form;
import org.nstar.platform.web.page.Pages;

/** What the account forms have in common. */
public final class Forms {
    private Forms() {}

    /** As {@link Form#submit}, for an action that the throttle may refuse. */
    static Response submitThrottled(Form form, Supplier<Response> action, Supplier<TemplateInstance> again) {
        try {
            return form.submit(action, again);
        } catch (Throttle.Exceeded exceeded) {
            form.reject(String.valueOf(exceeded.getMessage()));
            return Response.fromResponse(Pages.show(Response.Status.TOO_MANY_REQUESTS.getStatusCode(), again.get()))
                    .header(HttpHeaders.RETRY_AFTER, exceeded.retryAfter().toSeconds())
                    .build();
        }
    }

    /** The box's value is the version shown beside it, so a tick cannot count for terms published since. */
    public static int consentVersion(Form form) {
        return form.text("consent").matches("\\d{1,9}") ? Integer.parseInt(form.text("consent")) : 0;
    }

    static String encoded(String parameter) {
        return URLEncoder.encode(parameter, UTF_8);
    }

    public static Sharing sharing(Form form) {
        return new Sharing(form.checked("sharesReasons"), form.checked("sharesFields"));
    }

    static Form withSharing(Form form, Person person) {
        Sharing sharing = person.preferences().sharing();
        return form.with("sharesReasons", sharing.reasons()).with("sharesFields", sharing.fields());
    }
}
