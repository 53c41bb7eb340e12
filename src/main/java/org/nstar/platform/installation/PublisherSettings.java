package org.nstar.platform.installation;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.transaction.Transactional;
import java.util.Optional;
import org.nstar.platform.db.Params;
import org.nstar.platform.db.Sql;
import org.nstar.platform.input.Refusal;
import org.nstar.platform.input.Texts;
import org.nstar.platform.trail.Actor;
import org.nstar.platform.trail.AuditTrail;

/** Reads and changes the installation's {@link Publisher}. */
@ApplicationScoped
public class PublisherSettings {
    private final Sql sql;
    private final AuditTrail trail;

    PublisherSettings(Sql sql, AuditTrail trail) {
        this.sql = sql;
        this.trail = trail;
    }

    public Publisher get() {
        return sql.one(
                "select publisher, licence, licence_url, logo_hash from installation",
                row -> new Publisher(
                        row.getString("publisher"),
                        row.getString("licence"),
                        row.getString("licence_url"),
                        row.findString("logo_hash")
                                .map(hash -> "/logo?v=" + hash)
                                .orElse("")));
    }

    public Optional<Logo> logo() {
        return sql.first(
                "select logo_type, logo from installation where logo is not null",
                row -> new Logo(row.getString("logo_type"), row.getBytes("logo")));
    }

    @Transactional
    public void describe(Actor actor, String name, String licence, String licenceUrl) {
        String checkedName = Texts.optional("name", "The name", Texts.oneLine(name), 80);
        String checkedLicence = Texts.optional("licence", "The licence", Texts.oneLine(licence), 120);
        String link = Texts.optional("licenceUrl", "The link", licenceUrl, 300);
        if (!link.isEmpty() && !link.matches("https?://[^\\s/]+(/\\S*)?")) {
            throw Refusal.invalid("licenceUrl", "Give a whole address that begins with https://.");
        }
        if (!link.isEmpty() && checkedLicence.isEmpty()) {
            throw Refusal.invalid("licence", "Name the licence that the link leads to.");
        }
        sql.update(
                "update installation set publisher = :name, licence = :licence, licence_url = :link",
                Params.of("name", checkedName).and("licence", checkedLicence).and("link", link));
        trail.record(actor, "publisher.changed", "installation", checkedName + "; licence: " + checkedLicence);
    }

    /** Empty removes it. */
    @Transactional
    public void setLogo(Actor actor, Optional<Logo> logo) {
        sql.update(
                "update installation set logo = :content, logo_type = :type, logo_hash = left(encode(sha256(:content::bytea), 'hex'), 16)",
                Params.of("content", logo.map(Logo::content)).and("type", logo.map(Logo::mediaType)));
        trail.record(actor, logo.isPresent() ? "logo.changed" : "logo.removed", "installation", "");
    }
}
