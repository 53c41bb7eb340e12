package org.nstar.platform.web.account;

import io.restassured.response.Response;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Map;
import org.nstar.platform.installation.Installation;
import org.nstar.testing.Mailbox;
import org.nstar.testing.People;
import org.nstar.testing.Service;

/** The forms and mail of someone who is not signed in. */
@Singleton
final class Post {

    private final Installation installation;

    Post(Installation installation) {

        this.installation = installation;
    }

    static Response form(String path, Map<String, ?> fields) {
        return People.visitor().formParams(fields).post(path);
    }

    static Response signIn(String email, String password) {
        return form("/sign-in", Map.of("email", email, "password", password));
    }

    List<Mailbox.Mail> mailTo(String address) {
        Service.deliverDue();
        return Mailbox.to(address);
    }

    /** The path of the first link in the latest mail. */
    String linkTo(String address) {
        List<Mailbox.Mail> mail = mailTo(address);
        return mail.get(mail.size() - 1).links().get(0).replace(installation.address(""), "");
    }

    String codeTo(String address) {
        return linkTo(address).replaceFirst(".*code=", "");
    }
}
