package org.nstar.platform.web.api;

import java.math.BigDecimal;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.nstar.platform.input.Refusal;
import org.nstar.platform.money.Money;

@Schema(
        description =
                "Money, as a decimal string in major units, with its ISO 4217 currency. In a survey whose people are not paid it is a number of answers, with the currency XXX.")
public record Amount(
        @Schema(examples = "2.50") String amount,
        @Schema(examples = "USD") String currency) {

    public static Amount of(Money money) {
        return new Amount(money.major().toPlainString(), money.currency().getCurrencyCode());
    }

    public Money toMoney(String field) {
        if (!amount.matches("\\d{1,20}(\\.\\d{1,20})?")) {
            throw Refusal.invalid(field, "Write the amount as in \"2.50\", with no sign and no separators.");
        }
        return Money.given(
                field,
                new BigDecimal(amount),
                currency.equals(Money.ANSWERS.getCurrencyCode()) ? Money.ANSWERS : Money.currency(field, currency));
    }
}
