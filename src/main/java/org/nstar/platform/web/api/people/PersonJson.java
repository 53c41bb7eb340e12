package org.nstar.platform.web.api.people;

import java.util.List;
import java.util.Optional;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.nstar.engine.Words;
import org.nstar.platform.account.Person;

/** An account, for operators. */
public record PersonJson(
        long id,
        String name,
        Optional<String> email,
        List<String> roles,

        @Schema(description = "unverified, active, suspended or erased.")
        String standing) {

    static PersonJson of(Person person) {
        return new PersonJson(
                person.id(),
                person.name(),
                Optional.ofNullable(person.email()),
                person.roleKeys(),
                Words.label(person.standing()));
    }
}
