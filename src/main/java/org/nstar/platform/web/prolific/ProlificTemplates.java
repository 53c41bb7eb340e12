package org.nstar.platform.web.prolific;

import io.quarkus.qute.CheckedTemplate;
import io.quarkus.qute.TemplateInstance;
import java.util.List;
import org.nstar.platform.account.Consents;
import org.nstar.platform.account.pool.Pool;
import org.nstar.platform.db.Page;
import org.nstar.platform.fieldwork.marketplace.Bonuses;
import org.nstar.platform.fieldwork.marketplace.Participants;
import org.nstar.platform.fieldwork.marketplace.Study;
import org.nstar.platform.fieldwork.marketplace.Submissions;
import org.nstar.platform.web.page.Form;

@CheckedTemplate(basePath = "prolific")
final class ProlificTemplates {
    private ProlificTemplates() {}

    static native TemplateInstance welcome(Form form, Consents.Terms terms);

    static native TemplateInstance done(Participants.Completion completion);

    static native TemplateInstance studies(
            boolean isSetUp,
            Page<Study> studies,
            List<Bonuses.Unsettled> unsettled,
            List<Submissions.Unanswered> unanswered);

    static native TemplateInstance audience(Pool pool, Form form);
}
