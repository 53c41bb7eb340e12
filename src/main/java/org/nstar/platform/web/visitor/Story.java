package org.nstar.platform.web.visitor;

import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Optional;
import org.nstar.engine.Language;
import org.nstar.format.Messages;
import org.nstar.format.Xml;
import org.nstar.format.chart.Chart;
import org.nstar.format.chart.Picture;
import org.nstar.platform.installation.Publisher;

/**
 * A public forecast as it travels: in an embed, a picture, a feed, a link preview or a citation.
 *
 * @param home the whole address of its question or survey
 * @param headline what the chart shows
 * @param editions what stands of its publications, newest first
 */
public record Story(String home, String title, String headline, Chart chart, List<Edition> editions, Credit credit) {
    /** One publication, at the whole address of its own page. */
    public record Edition(String address, String headline, String summary, Instant publishedAt) {}

    /**
     * Whom a reader should credit.
     *
     * @param sources of the data, as far as they are stated
     * @param demoLabel empty for a live installation
     */
    public record Credit(Publisher publisher, List<String> sources, String demoLabel) {
        public String data() {
            return sources.isEmpty() ? Messages.say("shareDataUnstated") : String.join("; ", sources);
        }

        public String line() {
            return (demoLabel.isEmpty() ? "" : Messages.say("shareDemo", demoLabel) + " ")
                    + Messages.say("shareCredit", publisher.nameOrProduct())
                    + (publisher.licence().isEmpty() ? "" : " (" + publisher.licence() + ")")
                    + (sources.isEmpty() ? "" : " · " + Messages.say("shareCreditData", data()));
        }
    }

    public Optional<Edition> latest() {
        return editions.stream().findFirst();
    }

    public String summary() {
        return latest().map(Edition::summary).orElse(Messages.say("shareNoneYet"));
    }

    public Picture picture() {
        return new Picture(title, headline, chart, credit.line());
    }

    /** Sites keep a preview by its address, so each edition has its own. */
    public String previewAddress() {
        Language language = Messages.language();
        return latest().map(Edition::address).orElse(home) + "/chart.png"
                + (language.equals(Language.ENGLISH) ? "" : "?lang=" + language.code());
    }

    /** Of the latest edition, whose page never changes. Empty before the first. */
    public String citation() {
        return latest().map(edition -> credit.publisher().nameOrProduct() + " ("
                        + LocalDate.ofInstant(edition.publishedAt(), ZoneOffset.UTC) + "). " + title + ". "
                        + edition.headline()
                        + ". " + edition.address())
                .orElse("");
    }

    public String embedCode() {
        return new Xml("iframe")
                .with("src", home + "/embed")
                .with("title", title)
                .with("width", "100%")
                .with("height", 520)
                .with("style", "border: 0")
                .text(" ")
                .toString();
    }
}
