package org.nstar.format.hub;

import org.nstar.format.table.Text;

/** What a hub forecasts a series of. A hub without locations has an empty one. */
public record HubPlace(String target, String location) {
    @Override
    public String toString() {
        return Text.quote(target) + (location.isEmpty() ? "" : " in " + Text.quote(location));
    }
}
