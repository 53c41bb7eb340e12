package org.nstar.platform.web.operator.question;

import java.math.BigDecimal;
import java.util.Currency;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.nstar.platform.fieldwork.survey.PoolOffer;
import org.nstar.platform.fieldwork.survey.StoredMoments;
import org.nstar.platform.money.Money;
import org.nstar.platform.money.Pay;
import org.nstar.platform.web.page.Form;

/** The names of the fields for one of a question's pools. The first pool's have no number. */
public record PoolFields(int number) {
    /** Stands for the pool that is made with the question, where the installation has none. */
    static final long NEW_POOL = 0;

    static final String NEW_POOL_NAME = "poolName";
    static final List<PoolFields> ALL =
            IntStream.rangeClosed(1, 5).mapToObj(PoolFields::new).toList();

    public String field(String name) {
        return number == 1 ? name : name + number;
    }

    void fill(Form form, PoolOffer offer) {
        form.with(field("pool"), offer.poolId())
                .with(field("fee"), offer.pay().fee())
                .with(field("bonus"), offer.pay().bonus())
                .with(field("cutPercent"), offer.pay().cutPercent());
        offer.prior()
                .ifPresent(prior -> form.with(field("humanVariance"), prior.humanVariance())
                        .with(field("humanCovariance"), prior.humanCovariance())
                        .with(field("crossCovariance"), prior.crossCovariance()));
    }

    /** Empty where no pool is chosen. */
    Optional<PoolOffer> read(Form form, Currency currency) {
        if (number > 1
                && !form.text(field("fee")).isEmpty()
                && form.text(field("pool")).isEmpty()) {
            form.reject(field("pool"), "Choose the pool that gets this fee, or empty the fee.");
        }
        return form.optional(field("pool"), QuestionForm::whole)
                .map(pool -> new PoolOffer(pool, pay(form, currency), prior(form)));
    }

    private Pay pay(Form form, Currency currency) {
        return new Pay(
                form.money(field("fee"), currency),
                form.text(field("bonus")).isEmpty() ? Money.zero(currency) : form.money(field("bonus"), currency),
                form.optional(field("cutPercent"), Form::decimal).orElse(BigDecimal.ZERO));
    }

    private Optional<StoredMoments> prior(Form form) {
        List<String> names = Stream.of("humanVariance", "humanCovariance", "crossCovariance")
                .map(this::field)
                .toList();
        if (names.stream().allMatch(name -> form.text(name).isEmpty())) {
            return Optional.empty();
        }
        return Optional.of(
                new StoredMoments(form.number(names.get(0)), form.number(names.get(1)), form.number(names.get(2))));
    }
}
