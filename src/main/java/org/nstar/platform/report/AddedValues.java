package org.nstar.platform.report;

import jakarta.enterprise.context.ApplicationScoped;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.nstar.engine.score.DieboldMariano;
import org.nstar.platform.db.Row;
import org.nstar.platform.db.Sql;
import org.nstar.platform.fieldwork.survey.Survey;

/** What people add to a survey's machine. */
@ApplicationScoped
public class AddedValues {
    /** Errors of different series are weighted as the policy weighs them. A series' own are in its unit. */
    public enum By {
        PERSON("s.account_id", "coalesce(nullif(a.name, ''), a.email, 'Forecaster ' || a.id)"),
        SERIES("r.series_id", "i.label"),
        HORIZON(
                "case when q.target in ('YEAR_MEAN', 'YEAR_SUM', 'YEAR_GROWTH') then 10000 else 0 end + q.horizon",
                "case when q.target in ('YEAR_MEAN', 'YEAR_SUM', 'YEAR_GROWTH') then 'Calendar year ' || q.horizon else q.horizon || ' ahead' end");

        private final String key;
        private final String label;

        By(String key, String label) {
            this.key = key;
            this.label = label;
        }
    }

    private static final String WEIGHT = "coalesce(i.weight, 1 / nullif(sqrt(r.machine_variance), 0), 0)";

    private final Sql sql;

    AddedValues(Sql sql) {
        this.sql = sql;
    }

    /** Empty until a response has its outcome. */
    public Optional<AddedValue> overall(Survey survey) {
        return read(survey, "0", "'All'", WEIGHT).stream().findFirst();
    }

    public List<AddedValue> by(Survey survey, By by) {
        return read(survey, by.key, by.label, by == By.SERIES ? "1" : WEIGHT);
    }

    /** How many answers people have given: one for each series of a task that was not left blank. */
    public long answers(Survey survey) {
        return sql.queryLong("""
                select count(*) from wave w join task t on t.wave_id = w.id join task_item i on i.task_id = t.id
                where w.survey_id = ? and t.state = 'ANSWERED' and exists (
                    select from response s join round r on r.id = s.round_id where s.task_id = t.id and r.series_id = i.series_id)""", survey.id());
    }

    private List<AddedValue> read(Survey survey, String key, String label, String weight) {
        Map<Long, List<Sums>> groups = new LinkedHashMap<>();
        sql.list("""
                        select key, name, count(*), sum(naive ^ 2) as naive, sum(machine ^ 2) as machine, sum(person ^ 2) as person,
                               sum(published ^ 2) as published, sum(machine) as machine_bias, sum(person) as person_bias
                        from (select %1$s as key, %2$s as name, r.target_index, (r.naive_mean - r.outcome) * %3$s as naive,
                                     (r.machine_mean - r.outcome) * %3$s as machine, (s.value - r.outcome) * %3$s as person,
                                     (r.forecast_mean - r.outcome) * %3$s as published
                              from wave w join task t on t.wave_id = w.id join response s on s.task_id = t.id
                              join round r on r.id = s.round_id join question q on q.id = r.question_id
                              join survey_item i on (i.survey_id, i.series_id) = (w.survey_id, r.series_id)
                              join account a on a.id = s.account_id
                              where w.survey_id = ? and r.state = 'RESOLVED' and s.excluded_for is null) errors
                        group by key, name, target_index order by key, target_index""".formatted(key, label, weight), Sums::read, survey.id())
                .forEach(sums -> groups.computeIfAbsent(sums.key(), group -> new ArrayList<>())
                        .add(sums));
        return groups.values().stream().map(AddedValues::of).toList();
    }

    /** All forecasts of one period meet the same surprise, so the test counts periods and not responses. */
    private static AddedValue of(List<Sums> periods) {
        int count = periods.stream().mapToInt(Sums::count).sum();
        ToDoubleFunction<ToDoubleFunction<Sums>> mean =
                part -> periods.stream().mapToDouble(part).sum() / count;
        return new AddedValue(
                periods.get(0).name(),
                count,
                periods.size(),
                Math.sqrt(mean.applyAsDouble(Sums::naive)),
                Math.sqrt(mean.applyAsDouble(Sums::machine)),
                Math.sqrt(mean.applyAsDouble(Sums::person)),
                Math.sqrt(mean.applyAsDouble(Sums::published)),
                mean.applyAsDouble(Sums::machineBias),
                mean.applyAsDouble(Sums::personBias),
                DieboldMariano.test(
                                periods.stream().mapToDouble(Sums::person).toArray(),
                                periods.stream().mapToDouble(Sums::machine).toArray(),
                                1)
                        .stream()
                        .mapToDouble(DieboldMariano::pValue)
                        .findFirst());
    }

    /** Over one group's responses for one target period. */
    private record Sums(
            long key,
            String name,
            int count,
            double naive,
            double machine,
            double person,
            double published,
            double machineBias,
            double personBias) {
        static Sums read(Row row) {
            return new Sums(
                    row.getLong("key"),
                    row.getString("name"),
                    row.getInt("count"),
                    row.getDouble("naive"),
                    row.getDouble("machine"),
                    row.getDouble("person"),
                    row.getDouble("published"),
                    row.getDouble("machine_bias"),
                    row.getDouble("person_bias"));
        }
    }
}
