package org.nstar.platform.workflow.setup;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.persistence.EntityManager;
import jakarta.transaction.Transactional;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.nstar.engine.InvalidInputException;
import org.nstar.engine.distribution.StatedBounds;
import org.nstar.engine.series.Period;
import org.nstar.engine.series.Series;
import org.nstar.format.series.ItemTable;
import org.nstar.format.series.SeriesFile;
import org.nstar.format.series.SeriesSet;
import org.nstar.format.table.AmbiguousInputException;
import org.nstar.format.table.Choices;
import org.nstar.platform.account.lifecycle.Invitations;
import org.nstar.platform.fieldwork.survey.Survey;
import org.nstar.platform.fieldwork.survey.SurveyItem;
import org.nstar.platform.fieldwork.survey.SurveyItems;
import org.nstar.platform.forecasting.series.BaseChoice;
import org.nstar.platform.forecasting.series.Delivery;
import org.nstar.platform.forecasting.series.ImportPreview;
import org.nstar.platform.forecasting.series.Imports;
import org.nstar.platform.forecasting.series.NewSeries;
import org.nstar.platform.forecasting.series.Observations;
import org.nstar.platform.forecasting.series.SeriesCatalog;
import org.nstar.platform.forecasting.series.SeriesInfo;
import org.nstar.platform.forecasting.series.UsualMoves;
import org.nstar.platform.time.ProductClock;
import org.nstar.platform.trail.Actor;

/** Takes files into a survey: new values, new series, and their weights and owners. Uploading again changes nothing. */
@ApplicationScoped
public class SurveyUploads {
    /** For the transaction of an upload of the most series. */
    public static final int LONGEST_SECONDS = 600;

    private final SurveySetup setup;
    private final SurveyItems items;
    private final SeriesCatalog catalog;
    private final Observations observations;
    private final Imports imports;
    private final ItemOwners owners;
    private final EntityManager entities;
    private final ProductClock clock;

    SurveyUploads(
            SurveySetup setup,
            SurveyItems items,
            SeriesCatalog catalog,
            Observations observations,
            Imports imports,
            ItemOwners owners,
            EntityManager entities,
            ProductClock clock) {
        this.setup = setup;
        this.items = items;
        this.catalog = catalog;
        this.observations = observations;
        this.imports = imports;
        this.owners = owners;
        this.entities = entities;
        this.clock = clock;
    }

    /**
     * How to take an upload.
     *
     * @param unit with {@code releaseLagDays}, of the series that it makes; by default those of the survey's first
     * @param missingAreZero whether a series without a value for the latest period had none to report, as with sales
     */
    public record Options(Optional<String> unit, Optional<Integer> releaseLagDays, boolean missingAreZero) {}

    /** With what the survey's series settle about a file of their values. */
    public Choices fitted(long surveyId, Choices choices) {
        return items.all(surveyId).stream()
                .min(Comparator.comparing(item -> item.series().frequency()))
                .map(item -> imports.fitted(item.seriesId(), choices))
                .orElse(choices);
    }

    /** What {@link #store} would do now. */
    public UploadEffect preview(Survey survey, SurveyFiles files) {
        List<SurveyItem> before = items.all(survey.id());
        Labels known = new Labels(before, files.chosen());
        List<String> added = new ArrayList<>(
                known.all.stream().skip(before.size()).map(SurveyItem::label).toList());
        List<String> doubts = new ArrayList<>();
        List<SeriesSet.Failure> failures = new ArrayList<>(files.failures());
        int updated = 0;
        int revisions = 0;
        List<UploadEffect.Revised> revised = new ArrayList<>();
        for (SeriesFile file : files.series()) {
            Optional<SurveyItem> item = known.find(file.label());
            if (item.isEmpty()) {
                added.add(file.label());
                UsualMoves.doubtOnLatest(file.series()).ifPresent(doubt -> doubts.add(file.label() + ": " + doubt));
                continue;
            }
            try {
                ImportPreview effect = imports.preview(item.get().seriesId(), Delivery.of(file), BaseChoice.DETECT);
                updated += effect.changesNothing() ? 0 : 1;
                revisions += effect.revised().size();
                effect.revised().stream()
                        .skip(Math.max(0, effect.revised().size() - UploadEffect.MOST_REVISED))
                        .forEach(value -> revised.add(new UploadEffect.Revised(file.label(), value)));
                effect.doubts(clock.now()).forEach(doubt -> doubts.add(file.label() + ": " + doubt));
                if (effect.rebased()) {
                    doubts.add(file.label() + ": its values are taken to be on a new base.");
                }
            } catch (AmbiguousInputException e) {
                throw e;
            } catch (InvalidInputException e) {
                failures.add(new SeriesSet.Failure(file.label(), String.valueOf(e.getMessage())));
            }
        }
        List<String> notes = new ArrayList<>(files.notes());
        List<ItemTable.Item> described = files.items()
                .of(
                        Stream.concat(known.all.stream().map(SurveyItem::label), added.stream())
                                .distinct()
                                .toList(),
                        notes::add);
        notes.addAll(owners.notes(survey.terms().hiring(), described));
        return new UploadEffect(
                files.latest(),
                updated,
                revisions,
                revised.stream()
                        .sorted(Comparator.comparing(one -> one.value().period().lastDay(), Comparator.reverseOrder()))
                        .limit(UploadEffect.MOST_REVISED)
                        .toList(),
                added,
                missing(known, files).stream().map(SurveyItem::label).toList(),
                Lookalike.among(added, unnamed(known, files)),
                failures,
                (int) described.stream()
                        .filter(item -> !item.equals(ItemTable.Item.unlisted(item.series())))
                        .count(),
                doubts,
                notes);
    }

    /** Stores all that can be read, or nothing. Returns the people whom it invited as owners. */
    @Transactional(Transactional.TxType.MANDATORY)
    public List<Invitations.Invited> store(Actor actor, long surveyId, SurveyFiles files, Options options) {
        Survey survey = setup.lock(surveyId);
        List<SurveyItem> stored = items.all(surveyId);
        Labels known = new Labels(stored, files.chosen());
        SurveySetup.checkSize(
                survey.terms(),
                items.count(surveyId)
                        + files.series().stream()
                                .filter(file -> known.find(file.label()).isEmpty())
                                .count());
        if (options.missingAreZero()) {
            missing(known, files).forEach(item -> fillWithZeros(actor, item, files));
        }
        List<SurveyItem> all = new ArrayList<>(known.all);
        for (SeriesFile file : files.series()) {
            known.find(file.label())
                    .ifPresentOrElse(
                            item -> update(actor, item, file, files.origin()),
                            () -> all.add(create(actor, survey, file, files.origin(), options, known)));
            // Each statement first checks every entity of its transaction for changes.
            entities.flush();
            entities.clear();
        }
        List<Invitations.Invited> invited = new ArrayList<>();
        List<SurveyItem> described = describe(
                all, files.items(), owners.resolving(actor, survey.terms().hiring(), invited::addAll));
        bound(actor, all, files.items());
        Set<SurveyItem> before = Set.copyOf(stored);
        List<SurveyItem> changed =
                described.stream().filter(item -> !before.contains(item)).toList();
        if (!changed.isEmpty()) {
            setup.put(actor, surveyId, changed);
        }
        return invited;
    }

    /** A series that fails was named in the preview, and does not stop the others. */
    private void update(Actor actor, SurveyItem item, SeriesFile file, String origin) {
        if (file.series().frequency() == item.series().frequency()) {
            imports.store(actor, item.seriesId(), Delivery.of(file), BaseChoice.DETECT, origin);
        }
    }

    private SurveyItem create(
            Actor actor, Survey survey, SeriesFile file, String origin, Options options, Labels known) {
        Optional<SeriesInfo> like = known.all.stream().findFirst().map(SurveyItem::series);
        NewSeries wanted = new NewSeries(
                freeName(file.label(), survey),
                options.unit().or(() -> like.map(SeriesInfo::unit)).orElse("units"),
                options.releaseLagDays()
                        .or(() -> like.map(SeriesInfo::releaseLagDays))
                        .orElseGet(() -> SeriesInfo.usualLagDays(file.series().frequency())));
        return SurveyItem.of(imports.create(actor, wanted, Delivery.of(file), origin), file.label());
    }

    /** Two surveys may each have a product of one name. */
    private String freeName(String label, Survey survey) {
        String name = label.substring(0, Math.min(label.length(), 100));
        for (int number = 1; catalog.hasName(name); number++) {
            name = label.substring(0, Math.min(label.length(), 60)) + " (" + survey.key()
                    + (number > 1 ? " " + number : "") + ")";
        }
        return name;
    }

    /** A row that states no bound leaves those that its series has. */
    private void bound(Actor actor, List<SurveyItem> all, ItemTable table) {
        List<ItemTable.Item> rows = table.of(all.stream().map(SurveyItem::label).toList(), unmatched -> {});
        for (int i = 0; i < all.size(); i++) {
            if (!rows.get(i).bounds().equals(StatedBounds.NONE)) {
                catalog.setBounds(actor, all.get(i).seriesId(), rows.get(i).bounds());
                entities.flush();
                entities.clear();
            }
        }
    }

    /** A blank cell clears a weight or an owner, and a table without that column leaves them. */
    private static List<SurveyItem> describe(
            List<SurveyItem> all, ItemTable table, Function<String, Optional<Long>> owners) {
        List<ItemTable.Item> rows = table.of(all.stream().map(SurveyItem::label).toList(), unmatched -> {});
        Set<ItemTable.Item> listed = Set.copyOf(table.items());
        return IntStream.range(0, all.size())
                .mapToObj(i -> listed.contains(rows.get(i))
                        ? all.get(i)
                                .described(
                                        rows.get(i).target().or(all.get(i)::target),
                                        table.columns().contains("weight")
                                                ? rows.get(i).weight()
                                                : all.get(i).weight(),
                                        table.columns().contains("owner")
                                                ? rows.get(i).owner().flatMap(owners)
                                                : all.get(i).ownerId())
                        : all.get(i))
                .toList();
    }

    private List<SurveyItem> missing(Labels known, SurveyFiles files) {
        Period latest = files.latest().orElse(null);
        if (latest == null) {
            return List.of();
        }
        Set<Long> delivered = files.series().stream()
                .filter(file -> !file.series().last().lastDay().isBefore(latest.lastDay()))
                .flatMap(file -> known.find(file.label()).stream())
                .map(SurveyItem::seriesId)
                .collect(Collectors.toSet());
        return known.all.stream()
                .filter(item -> !item.retired()
                        && item.series().frequency() == latest.frequency()
                        && !delivered.contains(item.seriesId()))
                .filter(item -> observations.releases(item.seriesId(), latest).isEmpty())
                .toList();
    }

    /** The series in use that the file does not even name. */
    private static List<String> unnamed(Labels known, SurveyFiles files) {
        Set<SurveyItem> named = Stream.concat(
                        files.series().stream().map(SeriesFile::label),
                        files.failures().stream().map(SeriesSet.Failure::series))
                .flatMap(label -> known.find(label).stream())
                .collect(Collectors.toSet());
        return known.all.stream()
                .filter(item -> !item.retired() && !named.contains(item))
                .map(SurveyItem::label)
                .toList();
    }

    private void fillWithZeros(Actor actor, SurveyItem item, SurveyFiles files) {
        Delivery zero =
                new Delivery(Series.of(files.latest().orElseThrow(), 0), new TreeMap<>(), List.of(), Optional.empty());
        imports.store(actor, item.seriesId(), zero, BaseChoice.SAME, files.origin() + ", which had no value for it");
    }

    /** Finds a survey's item by its label, exactly or else whatever its letter case. */
    private static final class Labels {
        final List<SurveyItem> all;
        private final Map<String, SurveyItem> byLabel = new HashMap<>();

        Labels(List<SurveyItem> stored, List<SeriesInfo> chosen) {
            Set<Long> present = stored.stream().map(SurveyItem::seriesId).collect(Collectors.toSet());
            all = Stream.concat(
                            stored.stream(),
                            chosen.stream()
                                    .filter(series -> !present.contains(series.id()))
                                    .map(series -> SurveyItem.of(series, series.name())))
                    .toList();
            all.forEach(item -> byLabel.put(item.label().toLowerCase(Locale.ROOT), item));
            all.forEach(item -> byLabel.put(item.label(), item));
        }

        Optional<SurveyItem> find(String label) {
            return Optional.ofNullable(byLabel.getOrDefault(label, byLabel.get(label.toLowerCase(Locale.ROOT))));
        }
    }
}
