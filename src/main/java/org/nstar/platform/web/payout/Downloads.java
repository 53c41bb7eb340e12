package org.nstar.platform.web.payout;

import jakarta.ws.rs.core.Response;
import org.nstar.platform.web.page.Pages;

/** Answers with a file to save. */
public final class Downloads {
    private Downloads() {}

    static Response csv(String name, Object content) {
        return Pages.attachment(name + ".csv", content)
                .type("text/csv; charset=utf-8")
                .build();
    }
}
