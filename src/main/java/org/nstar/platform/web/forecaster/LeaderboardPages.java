package org.nstar.platform.web.forecaster;

import io.quarkus.qute.TemplateInstance;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import org.nstar.format.Messages;
import org.nstar.platform.account.Person;
import org.nstar.platform.account.lifecycle.Profiles;
import org.nstar.platform.forecasting.round.Leaderboard;
import org.nstar.platform.web.page.Pages;
import org.nstar.platform.web.security.Caller;

/** The leaderboard, and the choice to be on it. */
@Path("/leaderboard")
@RolesAllowed("forecaster")
@Produces(MediaType.TEXT_HTML)
public class LeaderboardPages {
    private final Caller caller;
    private final Leaderboard leaderboard;
    private final Profiles profiles;

    LeaderboardPages(Caller caller, Leaderboard leaderboard, Profiles profiles) {
        this.caller = caller;
        this.leaderboard = leaderboard;
        this.profiles = profiles;
    }

    @GET
    public TemplateInstance show() {
        Person me = caller.person();
        return ForecasterTemplates.leaderboard(
                leaderboard.seenBy(me.id()),
                me.preferences().onLeaderboard(),
                Leaderboard.FEWEST_ROUNDS,
                Leaderboard.LATEST_ROUNDS);
    }

    @POST
    @Path("/join")
    public Response join() {
        setListed(true);
        return Pages.redirect("/leaderboard", Messages.say("leaderboardJoined"));
    }

    @POST
    @Path("/leave")
    public Response leave() {
        setListed(false);
        return Pages.redirect("/leaderboard", Messages.say("leaderboardLeft"));
    }

    private void setListed(boolean listed) {
        Person me = caller.person();
        Person.Preferences old = me.preferences();
        profiles.update(
                me.id(), me.name(), me.zone().getId(), new Person.Preferences(old.wantsMail(), old.sharing(), listed));
    }
}
