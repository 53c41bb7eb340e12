package org.nstar.platform.web.forecaster;

import java.util.List;
import org.nstar.format.Messages;
import org.nstar.format.NumberFormats;
import org.nstar.platform.fieldwork.task.AskedRound;
import org.nstar.platform.fieldwork.task.Response;
import org.nstar.platform.fieldwork.task.Task;
import org.nstar.platform.forecasting.round.OwnResult;
import org.nstar.platform.money.Money;

/**
 * What one response has earned, and how.
 *
 * @param bonuses in the order in which they were earned; more than one follows a corrected outcome
 */
public record ResponsePay(OwnResult result, Task task, AskedRound asked, Response response, List<Money> bonuses) {
    public Money largestBonus() {
        return task.bonusPerRound();
    }

    public Money bonus() {
        return bonuses.stream().reduce(Money.zero(largestBonus().currency()), Money::plus);
    }

    /** The sum that gives the bonus, or why there is none. */
    public String reckoning() {
        if (result.excluded() || result.isVoided()) {
            return Messages.say("payNotScored");
        }
        if (!result.isResolved()) {
            return Messages.say("payAwaited", largestBonus());
        }
        if (asked.format().scoresDistribution()) {
            return Messages.say(
                    "payByScore",
                    NumberFormats.percent(
                            (double) due().minor() / largestBonus().minor()),
                    largestBonus(),
                    due());
        }
        String miss = NumberFormats.number(result.miss());
        String missed = NumberFormats.unit(miss, result.wording().errorUnit());
        String scale = NumberFormats.exact(asked.bonusRule().scale());
        return result.miss() >= asked.bonusRule().scale()
                ? Messages.say("payMissedWidely", missed, scale)
                : Messages.say("payByMiss", missed, scale, largestBonus(), miss, due());
    }

    /** What a correction of the outcome did to the bonus. Empty if nothing. */
    public String correction() {
        if (result.isResolved() && bonus().minor() > due().minor()) {
            return Messages.say("payKept", bonus());
        }
        return bonuses.size() < 2 ? "" : Messages.say("payToppedUp", bonuses.get(0), bonus().minus(bonuses.get(0)));
    }

    private Money due() {
        return asked.bonus(largestBonus(), response, asked.target().fromAsked(result.outcome()));
    }
}
