package org.nstar.platform.web.account;

import io.quarkus.security.Authenticated;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.time.ZoneId;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.nstar.engine.Language;
import org.nstar.platform.account.Accounts;
import org.nstar.platform.account.Person;
import org.nstar.platform.account.lifecycle.Profiles;
import org.nstar.platform.web.page.Form;
import org.nstar.platform.web.page.Pages;
import org.nstar.platform.web.security.Caller;

@Path("/account")
@Authenticated
@Produces(MediaType.TEXT_HTML)
public class ProfilePages {
    private static final List<String> ZONES = Stream.concat(
                    Stream.of("UTC", "Etc/UTC"),
                    ZoneId.getAvailableZoneIds().stream()
                            .filter(zone -> zone.matches("(A[a-z]+|Europe|Indian|Pacific)/.+"))
                            .sorted())
            .toList();

    private final Caller caller;
    private final Profiles profiles;
    private final Accounts accounts;

    ProfilePages(Caller caller, Profiles profiles, Accounts accounts) {
        this.caller = caller;
        this.profiles = profiles;
        this.accounts = accounts;
    }

    @GET
    public Response show() {
        Person person = caller.person();
        if (person.isGuest()) {
            return Pages.redirect("/account/data");
        }
        return Pages.show(AccountTemplates.profile(filled(person), person, ZONES));
    }

    @POST
    @Consumes(MediaType.APPLICATION_FORM_URLENCODED)
    public Response save(Form form) {
        Person.Preferences preferences =
                new Person.Preferences(form.checked("wantsMail"), Forms.sharing(form), form.checked("onLeaderboard"));
        return form.save(
                () -> filled(accounts.watch(caller.person().id())),
                () -> {
                    profiles.update(caller.person().id(), form.text("name"), form.text("zone"), preferences);
                    profiles.chooseLanguage(caller.person().id(), form.text("language"));
                    Language next = Language.of(form.text("language")).orElseGet(caller::browserLanguage);
                    return Pages.redirect("/account", next.say("profileSaved"));
                },
                () -> AccountTemplates.profile(form, caller.person(), ZONES));
    }

    private static Form filled(Person person) {
        return Forms.withSharing(Form.blank(), person)
                .with("name", person.name())
                .with("zone", person.zone().getId())
                .with("language", Objects.requireNonNullElse(person.language(), ""))
                .with("wantsMail", person.preferences().wantsMail())
                .with("onLeaderboard", person.preferences().onLeaderboard())
                .asStored();
    }
}
