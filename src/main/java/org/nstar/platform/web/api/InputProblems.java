package org.nstar.platform.web.api;

import jakarta.ws.rs.container.ContainerResponseContext;
import java.util.List;
import java.util.Optional;
import org.jboss.resteasy.reactive.server.ServerResponseFilter;
import org.jspecify.annotations.Nullable;
import org.nstar.format.table.AmbiguousInputException;
import org.nstar.platform.input.Refusal;
import org.nstar.platform.web.security.Problem;

/** Adds to a problem the field that caused it, and the choices where a file can be read in several ways. */
class InputProblems {
    record InputProblem(
            String type, String title, int status, String detail, String field, Optional<List<OptionJson>> options) {
        InputProblem(Problem problem, String detail, String field, Optional<List<OptionJson>> options) {
            this(problem.type(), problem.title(), problem.status(), detail, field, options);
        }
    }

    @ServerResponseFilter
    void nameTheField(ContainerResponseContext response, @Nullable Throwable thrown) {
        if (!(response.getEntity() instanceof Problem problem)) {
            return;
        }
        if (thrown instanceof Refusal refusal && refusal.field().isPresent()) {
            response.setEntity(
                    new InputProblem(problem, problem.detail(), refusal.field().get(), Optional.empty()));
        } else if (thrown instanceof AmbiguousInputException doubt) {
            String field = ImportOptions.parameter(doubt.choice());
            response.setEntity(new InputProblem(
                    problem,
                    doubt.problem() + " Send it again with one of the options as the query parameter '" + field + "'.",
                    field,
                    Optional.of(OptionJson.of(doubt.options()))));
        }
    }
}
