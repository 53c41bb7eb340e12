package org.nstar.platform.web.payout;

import io.quarkus.qute.CheckedTemplate;
import io.quarkus.qute.TemplateInstance;
import java.util.Currency;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.nstar.platform.db.Page;
import org.nstar.platform.money.payout.Destination;
import org.nstar.platform.money.payout.Method;
import org.nstar.platform.money.payout.Payment;
import org.nstar.platform.money.payout.PayoutBooks;
import org.nstar.platform.money.payout.PayoutRun;
import org.nstar.platform.money.payout.Statements;
import org.nstar.platform.web.page.Form;

/** The pages of payouts, for operators and for forecasters. */
@CheckedTemplate(basePath = "payouts")
final class PayoutTemplates {
    private PayoutTemplates() {}

    static native TemplateInstance overview(
            List<Outstanding> totals,
            Page<PayoutRun> runs,
            List<PayoutBooks.WriteOff> writeOffs,
            List<Method> methods,
            boolean paused,
            Form form);

    static native TemplateInstance owed(Currency currency, Page<PayoutBooks.Debt> debts, Form form);

    static native TemplateInstance run(PayoutRun run, RunView view, boolean paused, Form form);

    static native TemplateInstance ledger(Form form);

    static native TemplateInstance payments(@Nullable Destination destination, boolean usable, Page<Payment> payments);

    static native TemplateInstance statement(Statements.Statement statement, String payee, boolean hasResults);

    static native TemplateInstance details(List<Method> methods, boolean stored, Form form);
}
