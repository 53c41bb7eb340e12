package org.nstar.cli.demo;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.nstar.connector.download.DemoData;
import org.nstar.engine.InvalidInputException;
import org.nstar.engine.series.Frequency;
import org.nstar.engine.series.Panel;
import org.nstar.engine.series.Period;
import org.nstar.engine.series.Series;
import org.nstar.engine.series.Target;
import org.nstar.format.panel.PanelFiles;
import org.nstar.format.series.SeriesFiles;
import org.nstar.format.table.Source;

/**
 * All that will happen in a demo: a monthly price index and a crowd's quarterly forecasts of its yearly log change.
 * It is stored with the demo, which can then carry on without its files.
 *
 * @param firstOrigin of the first round; the crowd's earlier answers are imported as history
 * @param lastOrigin the replay stops at the first round from here on that hires people
 */
public record Script(
        boolean simulated, List<Price> prices, List<Panel.Entry> crowd, Period firstOrigin, Period lastOrigin) {
    static final Target TARGET = Target.LOG_CHANGE;
    static final int HORIZON = 12;
    static final int CADENCE = 3;

    static Script ofSimulatedEconomy() {
        return new SimulatedEconomy().script();
    }

    /** US consumer prices and the Survey of Professional Forecasters, from their publishers' files in this folder. */
    public static Script ofRealData(Path folder) {
        Path prices = DemoData.cpiIn(folder);
        Path survey = folder.resolve("spf/Individual_CPI.xlsx");
        for (Path file : List.of(prices, survey)) {
            if (!Files.isRegularFile(file)) {
                throw new InvalidInputException(file + " is missing. Give the folder that holds bls/CUSR0000SA0.csv or"
                        + " fred/CPIAUCSL.csv, and spf/Individual_CPI.xlsx, or fetch both with --download.");
            }
        }
        Series series = SeriesFiles.read(Source.of(prices)).series();
        Panel panel = PanelFiles.read(Source.of(survey), Frequency.MONTHLY, TARGET, HORIZON);
        Period first = Period.month(2004, 12);
        if (series.frequency() != Frequency.MONTHLY
                || series.first().isAfter(first.minus(120))
                || series.last().isBefore(first.plus(24))) {
            throw new InvalidInputException(prices + " covers " + series.first() + " to " + series.last()
                    + ". The demo needs the whole monthly series, from 1994 or earlier.");
        }
        return of(false, series.since(Period.month(1957, 1)), panel.entries(), first, Period.month(2021, 12));
    }

    static Script of(boolean simulated, Series series, List<Panel.Entry> crowd, Period firstOrigin, Period lastOrigin) {
        List<Price> prices = series.toMap().entrySet().stream()
                .map(price -> new Price(price.getKey(), price.getValue()))
                .toList();
        return new Script(simulated, prices, crowd, firstOrigin, lastOrigin);
    }

    NavigableMap<Period, Double> index() {
        NavigableMap<Period, Double> index = new TreeMap<>();
        prices.forEach(price -> index.put(price.period(), price.value()));
        return index;
    }

    String label() {
        return simulated
                ? "A simulated economy and a simulated crowd."
                : "Real US prices as since revised, and real answers from the Survey of Professional Forecasters. The pay is simulated.";
    }

    public record Price(Period period, double value) {}
}
