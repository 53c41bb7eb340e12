package org.nstar.connector.download;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.nstar.engine.InvalidInputException;
import org.nstar.engine.series.Period;
import org.nstar.format.series.SeriesFiles;
import org.nstar.format.table.Source;
import org.nstar.testing.BlsDouble;
import org.nstar.testing.LoopbackServer;
import org.nstar.testing.LoopbackServer.Response;

class DemoDataTest {

    private static final String PANEL = "origin,forecaster,forecast\n2025-01,7,2.5\n2025-02,7,2.4\n";

    @AutoClose
    private final LoopbackServer server = new LoopbackServer();

    @TempDir
    Path folder;

    @Test
    void aPageInPlaceOfAFileIsNotKeptAndTheNextRunGetsOnlyWhatIsMissing() {
        BlsDouble bls = new BlsDouble(10);
        Iterator<String> surveys = List.of("<html>Not found</html>", PANEL).iterator();
        server.answer(
                request -> request.path().equals("/survey") ? Response.of(200, surveys.next()) : bls.apply(request));

        assertThatThrownBy(this::fetch)
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContainingAll("/survey", "Individual_CPI.xlsx yourself");
        assertThat(folder.resolve("spf")).doesNotExist();

        fetch();

        assertThat(SeriesFiles.read(Source.of(DemoData.cpiIn(folder))).series().first())
                .isEqualTo(Period.month(1947, 1));
        assertThat(folder.resolve("spf/Individual_CPI.xlsx")).hasContent(PANEL);
    }

    private void fetch() {
        DemoData.fetch(folder, server.address("/bls").toString(), Optional.empty(), server.address("/survey"));
    }
}
