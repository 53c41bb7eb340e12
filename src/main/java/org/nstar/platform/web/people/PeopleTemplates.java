package org.nstar.platform.web.people;

import io.quarkus.qute.CheckedTemplate;
import io.quarkus.qute.TemplateInstance;
import java.util.List;
import org.nstar.format.people.PeopleFiles;
import org.nstar.platform.account.Consents;
import org.nstar.platform.account.Person;
import org.nstar.platform.account.pool.Memberships;
import org.nstar.platform.account.pool.Pool;
import org.nstar.platform.db.Page;
import org.nstar.platform.web.page.Form;

@CheckedTemplate(basePath = "people", defaultName = CheckedTemplate.HYPHENATED_ELEMENT_NAME)
final class PeopleTemplates {
    private PeopleTemplates() {}

    static native TemplateInstance people(Page<Person> people, boolean canMail, boolean passwords);

    static native TemplateInstance person(Form form, PeoplePages.Details details, boolean passwords);

    static native TemplateInstance invite(Form form);

    static native TemplateInstance erase(Form form, Person person, List<String> warnings);

    static native TemplateInstance handOver(HandOverPages.Links links, String code);

    static native TemplateInstance terms(Form form, Consents.Terms terms);

    static native TemplateInstance pools(List<Memberships.Headcount> headcounts);

    static native TemplateInstance newPool(Form form, boolean hasProlific);

    static native TemplateInstance pool(
            Memberships.Headcount headcount,
            String invitation,
            Memberships.State state,
            Page<Memberships.Member> members);

    static native TemplateInstance editPool(Form form, Pool pool);

    static native TemplateInstance addPeople(Form form, Pool pool, boolean canMail);

    static native TemplateInstance checkPeople(
            Form form, Pool pool, PeopleFiles.People list, List<PeopleFiles.Person> shown, boolean canMail);
}
