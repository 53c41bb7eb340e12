package org.nstar.platform.account;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.transaction.Transactional;
import java.util.Optional;
import java.util.function.Supplier;
import org.eclipse.microprofile.config.inject.ConfigProperty;
import org.nstar.engine.Language;
import org.nstar.format.Messages;
import org.nstar.platform.db.Params;
import org.nstar.platform.db.Sql;
import org.nstar.platform.installation.Installation;
import org.nstar.platform.installation.PublisherSettings;
import org.nstar.platform.outbox.Outbox;

/** Mail to people. It is queued in the caller's transaction, and dropped in a demo or without a mail server. */
@ApplicationScoped
public class Notices {
    private final Sql sql;
    private final Outbox outbox;
    private final Installation installation;
    private final boolean hasServer;
    private final PublisherSettings publisher;

    Notices(
            Sql sql,
            Outbox outbox,
            Installation installation,
            @ConfigProperty(name = "nstar.smtp.host") Optional<String> host,
            PublisherSettings publisher) {
        this.sql = sql;
        this.outbox = outbox;
        this.installation = installation;
        this.hasServer = host.isPresent();
        this.publisher = publisher;
    }

    /** The name that people have seen above the pages. */
    public String siteName() {
        return publisher.get().nameOrProduct();
    }

    public boolean canMail() {
        return hasServer && !installation.isDemo();
    }

    /** Does nothing for a person without a proven address, or one who has unsubscribed from what is not essential. */
    @Transactional
    public void send(long accountId, Notice notice) {
        if (hasServer && sql.exists("""
                        select from account
                        where id = ? and email is not null and not awaiting_verification and (wants_mail or ?)""", accountId, notice.essential())) {
            post(new Letter(accountId, null, notice, null));
        }
    }

    /** The notice is written in the person's own language. */
    @Transactional
    public void send(long accountId, Supplier<Notice> writing) {
        if (hasServer) {
            send(accountId, writtenFor(accountId, writing));
        }
    }

    /** Writes in the language that the person chose, or else in the one that their browser last asked for. */
    public <T> T writtenFor(long accountId, Supplier<T> writing) {
        String code = sql.one(
                "select coalesce(language, browser_language) as code from account where id = :id",
                row -> row.getString("code"),
                Params.of("id", accountId));
        return Messages.in(Language.of(code).orElse(Language.ENGLISH), writing);
    }

    @Transactional
    public void toOperators(Notice notice) {
        sql.ids("select id from account where roles && '{OPERATOR}' and suspended_at is null")
                .forEach(id -> send(id, notice));
    }

    /** Mails a one-time link, which proves the address to whoever uses it. */
    @Transactional
    public void sendLink(long accountId, String address, OneTimeLinks.Purpose link, Supplier<Notice> writing) {
        post(new Letter(accountId, address, writtenFor(accountId, writing), link));
    }

    @Transactional
    public void post(Letter letter) {
        if (canMail()) {
            outbox.add(Letter.KIND, Letter.FORMAT.write(letter));
        }
    }
}
