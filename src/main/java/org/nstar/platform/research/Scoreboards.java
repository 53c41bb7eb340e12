package org.nstar.platform.research;

import jakarta.enterprise.context.ApplicationScoped;
import java.util.List;
import java.util.Optional;
import org.nstar.platform.db.Keys;
import org.nstar.platform.db.Sql;
import org.nstar.platform.fieldwork.survey.Survey;
import org.nstar.platform.fieldwork.survey.Surveys;
import org.nstar.platform.forecasting.question.Question;
import org.nstar.platform.forecasting.question.Questions;
import org.nstar.platform.forecasting.round.DistributionRecord;
import org.nstar.platform.forecasting.round.DistributionRecords;

/** The scores of everybody's distributions as researchers see them, with pseudonyms in place of people. */
@ApplicationScoped
public class Scoreboards {
    private final Sql sql;
    private final Surveys surveys;
    private final Questions questions;
    private final DistributionRecords records;

    Scoreboards(Sql sql, Surveys surveys, Questions questions, DistributionRecords records) {
        this.sql = sql;
        this.surveys = surveys;
        this.questions = questions;
        this.records = records;
    }

    /** The levels are those over which the weighted interval score is taken. */
    public record Scoreboard(String key, String title, List<Double> levels, List<DistributionRecord> records) {}

    /** Of a question, or of a survey with all its questions. */
    public Scoreboard of(String key) {
        Optional<Survey> whole = sql.ids("select id from survey where key = ?", key.replace('\0', ' ')).stream()
                .findFirst()
                .map(surveys::get);
        List<Question> scored = whole.map(questions::of).orElseGet(() -> List.of(questions.byKey(key)));
        Survey survey = whole.orElseGet(() -> scored.get(0).survey());
        Keys.Pseudonyms pseudonyms = new Keys(sql).pseudonyms();
        return new Scoreboard(
                key,
                whole.map(Survey::title).orElseGet(() -> scored.get(0).title()),
                survey.terms().responses().publishedLevels(),
                records.everybody(survey, scored).stream()
                        .map(record -> new DistributionRecord(
                                record.kind(), name(record, pseudonyms), record.own(), record.machine()))
                        .toList());
    }

    private static String name(DistributionRecord record, Keys.Pseudonyms pseudonyms) {
        return switch (record.kind()) {
            case PUBLISHED -> "The published forecast";
            case MACHINE -> "The machine";
            case OUTSIDE, POOL -> record.name();
            case PERSON -> pseudonyms.of(record.name());
        };
    }
}
