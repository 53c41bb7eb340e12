package org.nstar.platform.web.page;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.nstar.format.Messages;
import org.nstar.platform.account.Role;
import org.nstar.platform.input.Refusal;

/** The links above a page: the areas that the reader may enter, and the pages of the area that they are in. */
public record Navigation(List<Link> areas, List<Link> pages) {

    private static final List<Place> OPERATE = List.of(
            new Place("Overview", "/operator"),
            new Place("Questions", "/operator/questions"),
            new Place("Surveys", "/operator/surveys"),
            new Place("Series", "/operator/series"),
            new Place("People", "/operator/people"),
            new Place("Pools", "/operator/pools"),
            new Place("Money", "/operator/money"),
            new Place("Payouts", "/operator/payouts"),
            new Place("Prolific", "/operator/prolific"),
            new Place("Audit", "/operator/audit"),
            new Place("Webhooks", "/operator/webhooks"),
            new Place("Services", "/operator/services"),
            new Place("Publisher", "/operator/publisher"));
    private static final List<Place> RESEARCH = List.of(
            new Place("Questions", "/research"),
            new Place("Backtests", "/research/backtests"),
            new Place("Exports", "/research/exports"));

    private static final Set<String> ABOUT_MONEY =
            Set.of("/earnings", "/operator/money", "/operator/payouts", "/operator/prolific");

    static Navigation of(Set<Role> roles, String path, boolean showsMoney, boolean hasEarnings) {
        List<Place> areas = new ArrayList<>();
        if (roles.contains(Role.FORECASTER)) {
            areas.add(new Place(Messages.say("tasks"), "/tasks"));
            areas.add(new Place(Messages.say("results"), "/results"));
            areas.add(new Place(Messages.say("earnings"), "/earnings"));
            areas.add(new Place(Messages.say("leaderboard"), "/leaderboard"));
            areas.add(new Place(Messages.say("practice"), "/practice"));
        } else if (hasEarnings) {
            areas.add(new Place(Messages.say("earnings"), "/earnings"));
        }
        if (roles.contains(Role.OPERATOR)) {
            areas.add(new Place(Messages.say("operate"), "/operator", OPERATE));
        }
        if (roles.contains(Role.OPERATOR) || roles.contains(Role.RESEARCHER)) {
            areas.add(new Place(Messages.say("research"), "/research", RESEARCH));
        }
        areas.add(new Place(Messages.say("forecasts"), "/"));
        String within = path.startsWith("/questions/") || path.startsWith("/surveys/")
                ? "/"
                : path.replaceFirst("/operator/(rounds|experiments|touched)", "/operator/questions")
                        .replace("/operator/hubs", "/operator/surveys");
        return new Navigation(
                links(areas, within, showsMoney),
                nearest(areas, within)
                        .map(area -> links(area.pages(), within, showsMoney))
                        .orElse(List.of()));
    }

    /** The list that the page belongs to, or else the reader's first. */
    Refusal.NextStep start() {
        Link link = Stream.concat(pages.stream(), areas.stream())
                .filter(Link::current)
                .findFirst()
                .orElse(areas.get(0));
        return new Refusal.NextStep(Messages.say("goTo", link.label()), link.path());
    }

    private static List<Link> links(List<Place> places, String path, boolean showsMoney) {
        Optional<Place> here = nearest(places, path);
        return places.stream()
                .filter(place -> showsMoney || !ABOUT_MONEY.contains(place.path()))
                .map(place -> new Link(place.label(), place.path(), here.equals(Optional.of(place))))
                .toList();
    }

    private static Optional<Place> nearest(List<Place> places, String path) {
        return places.stream()
                .filter(place -> path.equals(place.path()) || path.startsWith(place.path() + "/"))
                .max(Comparator.comparingInt(place -> place.path().length()));
    }

    public record Link(String label, String path, boolean current) {}

    private record Place(String label, String path, List<Place> pages) {
        Place(String label, String path) {
            this(label, path, List.of());
        }
    }
}
