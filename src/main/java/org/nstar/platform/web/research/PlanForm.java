package org.nstar.platform.web.research;

import io.quarkus.qute.TemplateExtension;
import java.util.List;
import java.util.Optional;
import org.nstar.engine.OfferedMethod;
import org.nstar.engine.backtest.BacktestOptions;
import org.nstar.engine.hiring.policies.Policies;
import org.nstar.engine.machine.Machines;
import org.nstar.engine.series.Period;
import org.nstar.engine.series.Target;
import org.nstar.platform.research.BacktestPlan;
import org.nstar.platform.web.page.Form;

/** The fields of a backtest's plan. */
final class PlanForm {
    private static final int SURVEY_DRAWS = 20;

    private PlanForm() {}

    static Form usual() {
        BacktestPlan plan = BacktestPlan.usual();
        return Form.blank()
                .with("target", plan.target())
                .with("maxPeople", plan.maxPeople())
                .with("budget", plan.budget())
                .with("machine", withoutVersion(plan.machine()))
                .with("policy", withoutVersion(plan.policy()))
                .with("draws", plan.draws())
                .with("seed", plan.seed());
    }

    /** A survey's many rounds need fewer draws. */
    static Form ofSurvey() {
        return usual().with("draws", SURVEY_DRAWS);
    }

    /** The form for a question has no target or horizon, which are the question's own. */
    static BacktestPlan read(Form form) {
        return new BacktestPlan(
                form.text("target").isEmpty() ? BacktestPlan.usual().target() : form.choice("target", Target.class),
                form.text("horizon").isEmpty()
                        ? Optional.empty()
                        : Optional.of(form.whole("horizon", 1, BacktestOptions.LONGEST_HORIZON)),
                form.optional("since", Period::parse),
                form.optional("from", Period::parse),
                form.optional("to", Period::parse),
                form.whole("maxPeople", 1, BacktestOptions.MOST_PEOPLE),
                form.number("budget"),
                form.required("machine"),
                form.text("policy").isEmpty() ? BacktestPlan.usual().policy() : form.required("policy"),
                form.checked("paper"),
                form.whole("draws", 1, BacktestOptions.MOST_DRAWS),
                form.whole("seed", 0, Integer.MAX_VALUE));
    }

    @TemplateExtension(namespace = "backtest")
    static List<OfferedMethod> machines() {
        return Machines.choices();
    }

    @TemplateExtension(namespace = "backtest")
    static List<OfferedMethod> policies() {
        return Policies.choices();
    }

    private static String withoutVersion(String name) {
        return name.replaceFirst("@\\d+", "");
    }
}
