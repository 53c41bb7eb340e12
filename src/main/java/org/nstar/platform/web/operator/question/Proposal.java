package org.nstar.platform.web.operator.question;

import java.util.Currency;
import java.util.List;
import java.util.Optional;
import org.nstar.platform.fieldwork.survey.Hiring;
import org.nstar.platform.fieldwork.survey.PoolOffer;
import org.nstar.platform.fieldwork.survey.Terms;
import org.nstar.platform.forecasting.question.Question;
import org.nstar.platform.forecasting.series.SeriesInfo;
import org.nstar.platform.money.fund.Budget;
import org.nstar.platform.web.page.Form;
import org.nstar.platform.workflow.BudgetSharing;

/**
 * What a form asks for, before it is checked.
 *
 * @param questionId 0 for a new question
 * @param newPool the name of a pool to make with it
 * @param sharing the key of the question or survey whose budget it is to share, or its own to stop sharing
 */
record Proposal(
        long questionId,
        Question.Subject subject,
        boolean isPublic,
        Terms terms,
        Budget budget,
        Optional<String> newPool,
        Optional<String> sharing) {

    static Proposal toCreate(Form form, SeriesInfo series) {
        return read(form, 0, QuestionForm.subject(form, series), BudgetFields.currency(form));
    }

    static Proposal toEdit(Form form, Question question) {
        return read(form, question.id(), question.subject(), question.currency());
    }

    private static Proposal read(Form form, long questionId, Question.Subject subject, Currency currency) {
        return new Proposal(
                questionId,
                subject,
                form.checked("public"),
                QuestionForm.terms(form, currency),
                BudgetFields.read(form, currency),
                form.holds("pool", PoolFields.NEW_POOL)
                        ? Optional.of(form.required(PoolFields.NEW_POOL_NAME))
                        : Optional.empty(),
                form.optional(BudgetSharing.FIELD, key -> key));
    }

    Currency currency() {
        return budget.amount().currency();
    }

    /** Its terms with the new pool's real id. */
    Terms termsFor(long poolId) {
        Hiring asked = terms.hiring();
        List<PoolOffer> pools = asked.pools().stream()
                .map(offer -> offer.poolId() == PoolFields.NEW_POOL
                        ? new PoolOffer(poolId, offer.pay(), offer.prior())
                        : offer)
                .toList();
        return terms.with(asked.with(asked.maxPeople(), pools));
    }
}
