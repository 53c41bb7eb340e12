package org.nstar.platform.workflow.setup;

import jakarta.enterprise.context.ApplicationScoped;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import org.nstar.format.series.ItemTable;
import org.nstar.platform.account.Accounts;
import org.nstar.platform.account.Role;
import org.nstar.platform.account.lifecycle.Invitations;
import org.nstar.platform.db.Params;
import org.nstar.platform.db.Sql;
import org.nstar.platform.fieldwork.survey.Hiring;
import org.nstar.platform.fieldwork.survey.PoolOffer;
import org.nstar.platform.trail.Actor;

/** Finds the people whom a table of items names as owners: by their address, or by their name in the survey's pools. */
@ApplicationScoped
class ItemOwners {
    private final Sql sql;
    private final Accounts accounts;
    private final Invitations invitations;

    ItemOwners(Sql sql, Accounts accounts, Invitations invitations) {
        this.sql = sql;
        this.accounts = accounts;
        this.invitations = invitations;
    }

    /** Says who would be invited, and who cannot be an owner. */
    List<String> notes(Hiring hiring, List<ItemTable.Item> items) {
        List<String> notes = new ArrayList<>();
        List<String> strangers = items.stream()
                .flatMap(item -> item.owner().stream())
                .distinct()
                .filter(owner -> member(hiring, owner).isEmpty())
                .toList();
        List<String> invited = strangers.stream().filter(this::canBeInvited).toList();
        List<String> unknown =
                strangers.stream().filter(owner -> !invited.contains(owner)).toList();
        if (!invited.isEmpty()) {
            notes.add("These owners are invited to the survey's pool: " + String.join(", ", invited) + ".");
        }
        if (!unknown.isEmpty()) {
            notes.add("These owners are not forecasters of the survey's pool, so their series go to anyone in it: "
                    + String.join(", ", unknown)
                    + ". Give an owner's mail address to have them invited. Operators and researchers take no tasks.");
        }
        return notes;
    }

    /** Gives an owner's account, and invites one who has an address to the survey's first pool. */
    Function<String, Optional<Long>> resolving(
            Actor actor, Hiring hiring, Consumer<List<Invitations.Invited>> invited) {
        Map<String, Optional<Long>> found = new HashMap<>();
        return name -> found.computeIfAbsent(
                name,
                owner -> member(hiring, owner).or(() -> {
                    if (canBeInvited(owner) && !hiring.pools().isEmpty()) {
                        invited.accept(invitations.toPool(
                                actor, hiring.pools().get(0).poolId(), List.of(new Invitations.Invitee(owner, ""))));
                    }
                    return member(hiring, owner);
                }));
    }

    private boolean canBeInvited(String owner) {
        return owner.matches("[^@\\s]+@[^@\\s]+\\.[^@\\s]+")
                && accounts.withEmail(owner)
                        .map(person -> person.roles().equals(Set.of(Role.FORECASTER)))
                        .orElse(true);
    }

    /** Empty also where two members have that name. */
    private Optional<Long> member(Hiring hiring, String owner) {
        List<Long> found = sql.ids(
                """
                select distinct a.id from membership m join account a on a.id = m.account_id
                where m.pool_id = any (:pools) and m.state = 'APPROVED' and a.roles = array ['FORECASTER']
                and lower(:owner) in (a.email, lower(a.name))""",
                Params.of(
                                "pools",
                                hiring.pools().stream()
                                        .mapToLong(PoolOffer::poolId)
                                        .toArray())
                        .and("owner", owner.replace('\0', ' ')));
        return found.size() == 1 ? Optional.of(found.get(0)) : Optional.empty();
    }
}
