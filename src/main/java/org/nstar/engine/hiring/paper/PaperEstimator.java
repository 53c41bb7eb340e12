package org.nstar.engine.hiring.paper;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.nstar.engine.hiring.Moments;
import org.nstar.engine.hiring.PoolResponse;

/** Sample variances and covariances of each person and each pair, averaged over those with two points or more. */
final class PaperEstimator implements MomentEstimator {
    private final Map<String, Person> people = new HashMap<>();
    private final Average variances = new Average();
    private final Average pairCovariances = new Average();
    private final Average machineCovariances = new Average();

    @Override
    public void add(List<PoolResponse> responses, double machineMean, double outcome) {
        List<Person> present = new ArrayList<>();
        for (PoolResponse response : responses) {
            Person person = people.computeIfAbsent(response.forecaster(), name -> new Person(people.size()));
            person.error = response.value() - outcome;
            person.withSelf.add(person.error, person.error, variances);
            person.withMachine.add(person.error, machineMean - outcome, machineCovariances);
            for (Person other : present) {
                Person newer = person.number > other.number ? person : other;
                Person older = person.number > other.number ? other : person;
                newer.withOlder
                        .computeIfAbsent(older.number, number -> new Covariance())
                        .add(newer.error, older.error, pairCovariances);
            }
            present.add(person);
        }
    }

    @Override
    public Optional<Moments> moments() {
        return pairCovariances.count == 0
                ? Optional.empty()
                : Optional.of(new Moments(variances.value(), pairCovariances.value(), machineCovariances.value()));
    }

    private static final class Person {
        final int number;
        final Covariance withSelf = new Covariance();
        final Covariance withMachine = new Covariance();
        final Map<Integer, Covariance> withOlder = new HashMap<>();
        double error;

        Person(int number) {
            this.number = number;
        }
    }

    private static final class Average {
        int count;
        double sum;

        double value() {
            return sum / count;
        }
    }

    /** Welford's running covariance, which keeps its own term of an average up to date. */
    private static final class Covariance {
        int points;
        double meanX;
        double meanY;
        double products;

        void add(double x, double y, Average average) {
            double before = points < 2 ? 0 : products / (points - 1);
            points++;
            double step = x - meanX;
            meanX += step / points;
            meanY += (y - meanY) / points;
            products += step * (y - meanY);
            if (points == 2) {
                average.count++;
            }
            if (points >= 2) {
                average.sum += products / (points - 1) - before;
            }
        }
    }
}
