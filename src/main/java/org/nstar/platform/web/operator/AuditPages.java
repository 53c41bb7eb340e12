package org.nstar.platform.web.operator;

import io.quarkus.qute.CheckedTemplate;
import io.quarkus.qute.TemplateInstance;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.DefaultValue;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import java.util.HashMap;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;
import org.nstar.platform.account.Accounts;
import org.nstar.platform.account.Person;
import org.nstar.platform.db.Page;
import org.nstar.platform.trail.AuditTrail;

/** Shows who changed what. */
@Path("/operator/audit")
@RolesAllowed("operator")
@Produces(MediaType.TEXT_HTML)
public class AuditPages {
    private static final Map<String, String> PAGES = Map.of(
            "question", "/operator/questions/",
            "round", "/operator/rounds/",
            "series", "/operator/series/",
            "pool", "/operator/pools/",
            "account", "/operator/people/");

    @CheckedTemplate(basePath = "operator")
    static class Templates {
        static native TemplateInstance audit(Page<Line> lines, boolean searched);
    }

    /** Without a person, nstar itself acted. */
    public record Line(AuditTrail.Entry entry, @Nullable Person person, String subject, String detail) {
        /** The subject's page, if it has one. */
        public @Nullable String path() {
            String[] parts = entry.subject().split(":", 2);
            return parts.length == 2 && PAGES.containsKey(parts[0]) ? PAGES.get(parts[0]) + parts[1] : null;
        }
    }

    private final AuditTrail trail;
    private final Accounts accounts;

    AuditPages(AuditTrail trail, Accounts accounts) {
        this.trail = trail;
        this.accounts = accounts;
    }

    @GET
    public TemplateInstance show(@RestQuery @DefaultValue("") String q, @RestQuery @Nullable String cursor) {
        Map<Long, Person> people = new HashMap<>();
        UnaryOperator<String> named = text -> text.matches("account:\\d{1,18}")
                ? people.computeIfAbsent(Long.parseLong(text.replace("account:", "")), accounts::get)
                        .name()
                : text;
        Page<Line> lines = trail.search(q, Page.Request.after(cursor))
                .map(entry -> new Line(
                        entry,
                        entry.accountId()
                                .map(id -> people.computeIfAbsent(id, accounts::get))
                                .orElse(null),
                        named.apply(entry.subject()),
                        entry.subject().startsWith("pool:") ? named.apply(entry.detail()) : entry.detail()));
        return Templates.audit(lines, !q.isBlank());
    }
}
