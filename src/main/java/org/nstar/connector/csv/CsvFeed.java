package org.nstar.connector.csv;

import jakarta.enterprise.context.ApplicationScoped;
import java.net.URI;
import org.nstar.format.table.Choices;
import org.nstar.platform.forecasting.series.Delivery;
import org.nstar.platform.forecasting.series.FeedProvider;
import org.nstar.platform.outbound.Outbound;

/** A file at a fixed address, read as an upload would be. */
@ApplicationScoped
public class CsvFeed implements FeedProvider {
    private final Outbound outbound;

    public CsvFeed(Outbound outbound) {
        this.outbound = outbound;
    }

    @Override
    public String name() {
        return "csv";
    }

    @Override
    public String label() {
        return "Web address";
    }

    @Override
    public String hint() {
        return "The address of a CSV file or workbook that its publisher keeps up to date.";
    }

    /** The host and the file's name, as a key may be anywhere else in the address. */
    @Override
    public String describe(String source) {
        URI address = outbound.address(source);
        String file = address.getRawPath().substring(address.getRawPath().lastIndexOf('/') + 1);
        return file.matches("(?i).+\\.(csv|tsv|txt|xlsx)") ? file + " at " + address.getHost() : address.getHost();
    }

    @Override
    public Delivery fetch(String source, Choices choices) {
        return Delivery.read(describe(source), outbound.get(outbound.address(source)), choices, "Check the address.");
    }
}
