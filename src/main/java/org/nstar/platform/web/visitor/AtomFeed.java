package org.nstar.platform.web.visitor;

import java.time.Instant;
import java.util.Comparator;
import org.nstar.format.Xml;

/** A story's editions as an Atom feed (RFC 4287). */
final class AtomFeed {
    static final String MEDIA_TYPE = "application/atom+xml; charset=utf-8";

    private AtomFeed() {}

    static String of(Story story) {
        Xml feed = new Xml("feed")
                .with("xmlns", "http://www.w3.org/2005/Atom")
                .add("id", story.home())
                .add("title", story.title())
                .add(
                        "updated",
                        story.editions().stream()
                                .map(Story.Edition::publishedAt)
                                .max(Comparator.naturalOrder())
                                .orElse(Instant.EPOCH))
                .add(new Xml("author").add("name", story.credit().publisher().nameOrProduct()))
                .add("rights", story.credit().line())
                .add(link("self", story.home() + "/feed.atom"))
                .add(link("alternate", story.home()));
        String demo = story.credit().demoLabel();
        for (Story.Edition edition : story.editions()) {
            feed.add(new Xml("entry")
                    .add("id", edition.address())
                    .add("title", story.title() + ". " + edition.headline())
                    .add("published", edition.publishedAt())
                    .add("updated", edition.publishedAt())
                    .add(link("alternate", edition.address()))
                    .add("summary", (edition.summary() + " " + demo).strip()));
        }
        return feed.document();
    }

    private static Xml link(String relation, String address) {
        return new Xml("link").with("rel", relation).with("href", address);
    }
}
