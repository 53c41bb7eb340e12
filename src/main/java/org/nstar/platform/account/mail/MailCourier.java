package org.nstar.platform.account.mail;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.quarkus.mailer.Mail;
import io.quarkus.mailer.reactive.ReactiveMailer;
import io.smallrye.mutiny.Uni;
import io.vertx.core.Context;
import io.vertx.core.Vertx;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.inject.Produces;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.nstar.format.Messages;
import org.nstar.platform.account.Accounts;
import org.nstar.platform.account.Letter;
import org.nstar.platform.account.Notice;
import org.nstar.platform.account.Notices;
import org.nstar.platform.account.OneTimeLinks;
import org.nstar.platform.account.Person;
import org.nstar.platform.installation.Installation;
import org.nstar.platform.jobs.Worker;
import org.nstar.platform.outbox.Courier;
import org.nstar.platform.outbox.Outbox;

/** Hands letters to the mail server. They are plain text only, so what people typed can never become markup. */
@ApplicationScoped
class MailCourier implements Courier {
    /** As many characters as always fit the 75 bytes of an encoded word. */
    private static final Pattern ENCODED_WORD = Pattern.compile("(?s).{1,11}");

    private final ReactiveMailer mailer;
    private final Vertx vertx;
    private final Accounts accounts;
    private final OneTimeLinks links;
    private final Subscriptions subscriptions;
    private final Installation installation;
    private final Notices notices;

    MailCourier(
            ReactiveMailer mailer,
            Vertx vertx,
            Accounts accounts,
            OneTimeLinks links,
            Subscriptions subscriptions,
            Installation installation,
            Notices notices) {
        this.mailer = mailer;
        this.vertx = vertx;
        this.accounts = accounts;
        this.links = links;
        this.subscriptions = subscriptions;
        this.installation = installation;
        this.notices = notices;
    }

    @Override
    public String kind() {
        return Letter.KIND;
    }

    @Override
    public void deliver(Message message) {
        Letter letter = Letter.FORMAT.read(message.payload());
        Person person = accounts.get(letter.accountId());
        String address = letter.address() != null ? letter.address() : person.email();
        boolean wanted = letter.notice().essential() || person.preferences().wantsMail();
        if (address != null && wanted && person.standing() != Person.Standing.ERASED) {
            send(notices.writtenFor(person.id(), () -> compose(letter, address)));
        }
    }

    @Produces
    Worker worker(Outbox outbox) {
        return outbox.worker(this);
    }

    /** On the connection's own event loop: started from another thread, the client can miss a quick server's greeting. */
    private void send(Mail mail) {
        Context loop = vertx.getOrCreateContext();
        Uni.createFrom()
                .deferred(() -> mailer.send(mail))
                .runSubscriptionOn(start -> loop.runOnContext(ready -> start.run()))
                .await()
                .atMost(Duration.ofMinutes(1));
    }

    private Mail compose(Letter letter, String address) {
        Notice notice = letter.notice();
        Mail mail = new Mail()
                .addTo(address)
                .setSubject(asHeader(notice.subject()))
                .addHeader("Auto-Submitted", "auto-generated");
        List<String> paragraphs = new ArrayList<>(List.of(notice.text()));
        OneTimeLinks.Purpose link = letter.link();
        if (link != null) {
            paragraphs.add(installation.address(links.issue(link, letter.accountId(), address)));
            paragraphs.add(Messages.say("mailLinkLifetime", link.lifetime()));
        } else if (!notice.path().isEmpty()) {
            paragraphs.add(installation.address(notice.path()));
        }
        if (!notice.essential()) {
            String unsubscribe = installation.address(subscriptions.unsubscribePath(letter.accountId()));
            paragraphs.add(Messages.say("mailUnsubscribe", unsubscribe));
            mail.addHeader("List-Unsubscribe", "<" + unsubscribe + ">")
                    .addHeader("List-Unsubscribe-Post", "List-Unsubscribe=One-Click");
        }
        return mail.setText(String.join("\n\n", paragraphs) + "\n");
    }

    /** Encoded as RFC 2047 says. The mail client would do it, but breaks characters that take two {@code char}s, such as emoji. */
    private static String asHeader(String subject) {
        String line = subject.replaceAll("[\\p{Cc}\\p{Zl}\\p{Zp}]+", " ");
        if (line.matches("\\p{ASCII}*") && !line.contains("=?")) {
            return line;
        }
        return ENCODED_WORD
                .matcher(line)
                .results()
                .map(word -> "=?UTF-8?B?"
                        + Base64.getEncoder().encodeToString(word.group().getBytes(UTF_8)) + "?=")
                .collect(Collectors.joining(" "));
    }
}
