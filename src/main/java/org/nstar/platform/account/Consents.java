package org.nstar.platform.account;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.transaction.Transactional;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.nstar.engine.Language;
import org.nstar.format.Messages;
import org.nstar.platform.db.Sql;
import org.nstar.platform.input.Refusal;
import org.nstar.platform.input.Texts;
import org.nstar.platform.time.ProductClock;
import org.nstar.platform.trail.Actor;
import org.nstar.platform.trail.AuditTrail;

/** The terms that forecasters agree to, and who agreed to which version when. */
@ApplicationScoped
public class Consents {

    private static final int LONGEST_TEXT = 10_000;

    private final Sql sql;
    private final ProductClock clock;
    private final AuditTrail trail;
    private final Notices notices;
    private final AccountRepository accounts;

    Consents(Sql sql, ProductClock clock, AuditTrail trail, Notices notices, AccountRepository accounts) {
        this.sql = sql;
        this.clock = clock;
        this.trail = trail;
        this.notices = notices;
        this.accounts = accounts;
    }

    public Terms current() {
        return sql.one(
                "select * from consent_text order by version desc limit 1",
                row -> new Terms(row.getInt("version"), row.getString("text"), row.getInstant("published_at")));
    }

    public boolean isGiven(long accountId) {
        return sql.exists(
                "select from consent where account_id = ? and version = (select max(version) from consent_text)",
                accountId);
    }

    /** Records agreement to the version that the person was shown, unless a newer one has replaced it. */
    @Transactional
    public void give(long accountId, int version) {
        requireCurrent(version);
        sql.update("insert into consent values (?, ?, ?) on conflict do nothing", accountId, version, clock.now());
    }

    @Transactional
    public void share(long accountId, Sharing sharing) {
        AccountEntity account = accounts.findById(accountId);
        recordChange(accountId, "reasons", account.sharesReasons, sharing.reasons());
        recordChange(accountId, "fields", account.sharesFields, sharing.fields());
        account.sharesReasons = sharing.reasons();
        account.sharesFields = sharing.fields();
    }

    private void recordChange(long accountId, String what, boolean shared, boolean shares) {
        if (shared != shares) {
            String action = "consent." + what + (shares ? "-shared" : "-withheld");
            trail.record(Actor.account(accountId), action, AccountRows.subject(accountId), "");
        }
    }

    /** From now on, nobody is eligible for tasks until they have agreed to this text. Those who were are told. */
    @Transactional
    public Terms publish(Actor actor, String typed) {
        String text = Texts.required("text", "The text", typed, LONGEST_TEXT);
        sql.update("lock table consent_text in share row exclusive mode");
        Terms old = current();
        if (old.text().equals(text)) {
            throw Refusal.invalid("text", "The text is the same as the current version's, so nothing was published.");
        }
        List<Long> members = sql.ids("select distinct account_id from eligible_forecaster");
        sql.update("insert into consent_text values (?, ?, ?)", old.version() + 1, text, clock.now());
        trail.record(actor, "consent.published", "consent", "version " + (old.version() + 1));
        Supplier<Notice> notice =
                () -> new Notice(Messages.say("mailTermsSubject"), Messages.say("mailTerms"), "/consent", false);
        members.forEach(id -> notices.send(id, notice));
        return current();
    }

    public List<Given> history(long accountId) {
        return sql.list(
                "select * from consent where account_id = ? order by version",
                row -> new Given(row.getInt("version"), row.getInstant("given_at")),
                accountId);
    }

    public void requireCurrent(int version) {
        if (version != current().version()) {
            throw Refusal.invalid("consent", Messages.say("termsNotAgreed"));
        }
    }

    public record Terms(int version, String text, Instant publishedAt) {
        /** Where nobody is paid, the terms that nstar comes with leave out what they say of pay. */
        public String textWhere(boolean anyoneIsPaid) {
            return anyoneIsPaid || !text.equals(Language.ENGLISH.say("termsAsShipped"))
                    ? text
                    : Language.ENGLISH.say("termsAsShippedUnpaid");
        }

        /**
         * All that a person must be shown. The terms that nstar comes with are translated, and an operator's own are not.
         * The last paragraph follows from the method, whatever else an operator writes.
         */
        public List<String> paragraphs(boolean anyoneIsPaid) {
            String shown = Messages.language().translate(textWhere(anyoneIsPaid));
            return Stream.concat(
                            Arrays.stream(shown.split("\\n\\s*\\n", -1)), Stream.of(Messages.say("termsLoneAnswer")))
                    .toList();
        }
    }

    public record Given(int version, Instant at) {}
}
