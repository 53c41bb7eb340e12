package org.nstar.platform.account;

import java.time.ZoneId;
import java.util.Arrays;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.nstar.platform.db.Row;

/** How a {@link Person} is read from the table {@code account}, which queries call {@code a}. */
public final class AccountRows {
    public static final String COLUMNS = "a.*, array_to_string(a.roles, ',') as role_names";
    static final String UNNAMED = "Participant ";
    static final String SELECT = "select " + COLUMNS + " from account a ";

    private AccountRows() {}

    public static Person person(Row row) {
        long id = row.getLong("id");
        Person.Standing standing = standing(row);
        String unnamed = (standing == Person.Standing.ERASED ? "Erased account " : UNNAMED) + id;
        return new Person(
                id,
                row.getString("name").isEmpty() ? unnamed : row.getString("name"),
                row.findString("email").orElse(null),
                split(row.getString("role_names")).map(Role::valueOf).collect(Collectors.toSet()),
                ZoneId.of(row.getString("zone")),
                row.findString("language").orElse(null),
                standing,
                new Person.Preferences(
                        row.getBoolean("wants_mail"),
                        new Sharing(row.getBoolean("shares_reasons"), row.getBoolean("shares_fields")),
                        row.getBoolean("on_leaderboard")),
                row.findString("provider").orElse(null),
                row.findString("external_id").orElse(null));
    }

    public static Stream<String> split(String names) {
        return Arrays.stream(names.split(",", -1)).filter(name -> !name.isEmpty());
    }

    public static String[] names(Set<? extends Enum<?>> choices) {
        return choices.stream().map(Enum::name).sorted().toArray(String[]::new);
    }

    /** How the audit trail names an account. */
    public static String subject(long accountId) {
        return "account:" + accountId;
    }

    private static Person.Standing standing(Row row) {
        if (row.findInstant("erased_at").isPresent()) {
            return Person.Standing.ERASED;
        }
        if (row.findInstant("suspended_at").isPresent()) {
            return Person.Standing.SUSPENDED;
        }
        return row.getBoolean("awaiting_verification") ? Person.Standing.UNVERIFIED : Person.Standing.ACTIVE;
    }
}
