package org.nstar.platform.web.account;

import io.quarkus.qute.CheckedTemplate;
import io.quarkus.qute.TemplateInstance;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.nstar.platform.account.Consents;
import org.nstar.platform.account.Person;
import org.nstar.platform.account.pool.Memberships;
import org.nstar.platform.account.pool.Pool;
import org.nstar.platform.account.signin.ApiTokens;
import org.nstar.platform.account.signin.TokenScope;
import org.nstar.platform.web.page.Form;

@CheckedTemplate(basePath = "account", defaultName = CheckedTemplate.HYPHENATED_ELEMENT_NAME)
final class AccountTemplates {
    private AccountTemplates() {}

    static native TemplateInstance signIn(Form form, boolean again, boolean needsSetup);

    static native TemplateInstance signInAtProvider(String address, boolean again, boolean failed);

    static native TemplateInstance signingOut(String address);

    static native TemplateInstance signUp(
            Form form, @Nullable Pool invitedTo, List<Pool> pools, Consents.Terms terms, String signIn);

    static native TemplateInstance message(String title, String text);

    static native TemplateInstance verify(Form form, String email);

    static native TemplateInstance forgotPassword(Form form);

    static native TemplateInstance choosePassword(Form form, Person person);

    static native TemplateInstance setup(Form form);

    static native TemplateInstance unsubscribe(String action);

    static native TemplateInstance consent(
            Form form, Consents.Terms terms, List<Consents.Given> history, boolean given);

    static native TemplateInstance join(Form form, Pool pool);

    static native TemplateInstance profile(Form form, Person person, List<String> zones);

    static native TemplateInstance pools(Person person, List<Memberships.Membership> memberships, List<Pool> open);

    static native TemplateInstance security(
            Form password, Form address, Person person, boolean passwords, long otherSessions);

    static native TemplateInstance tokens(Person person, List<ApiTokens.Token> tokens, String made);

    static native TemplateInstance newToken(Form form, List<TokenScope> scopes);

    static native TemplateInstance data(Person person);

    static native TemplateInstance erase(Form form, List<String> warnings);
}
