package org.nstar.connector.download;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.nstar.connector.bls.BlsApi;
import org.nstar.engine.InvalidInputException;
import org.nstar.engine.series.Frequency;
import org.nstar.engine.series.Target;
import org.nstar.format.panel.PanelFiles;
import org.nstar.format.series.SeriesFiles;
import org.nstar.format.table.Source;
import org.nstar.platform.outbound.Outbound;
import org.nstar.platform.outbound.OutboundException;
import org.nstar.platform.outbound.Reply;

/** Gets the two real files of the demo from their publishers, laid out as {@code nstar demo --data} expects. */
public final class DemoData {
    private static final String CPI = "CUSR0000SA0";

    /** Enough, without a key, to reach the series' start in 1947. */
    private static final int REQUESTS = 10;

    private static final URI SURVEY = URI.create("https://www.philadelphiafed.org/-/media/frbp/assets/surveys-and-data/"
            + "survey-of-professional-forecasters/data-files/files/individual_cpi.xlsx");

    private DemoData() {}

    /** US consumer prices in a folder of data: FRED's file if someone has put it there, and otherwise the BLS's. */
    public static Path cpiIn(Path folder) {
        Path fred = folder.resolve("fred/CPIAUCSL.csv");
        return Files.exists(fred) ? fred : folder.resolve("bls/" + CPI + ".csv");
    }

    /**
     * Downloads whichever of the files the folder lacks. A file appears whole and readable, or not at all.
     *
     * @throws InvalidInputException naming the address, so that the file can be saved by hand instead
     */
    public static void fetch(Path folder) {
        fetch(folder, setting("NSTAR_BLS_URL").orElse(BlsApi.URL), setting("NSTAR_BLS_API_KEY"), SURVEY);
    }

    /** As {@link #fetch(Path)}, from other addresses. */
    static void fetch(Path folder, String blsUrl, Optional<String> blsKey, URI survey) {
        // These addresses are the program's own, so the guard on those that operators enter does not apply.
        try (Outbound outbound = new Outbound(true, Outbound.Limits.DEFAULT)) {
            BlsApi bls = new BlsApi(outbound, blsUrl, blsKey);
            download(
                    "the series " + CPI + " from the BLS",
                    () -> BlsApi.table(CPI, bls.latest(CPI, REQUESTS)),
                    cpiIn(folder),
                    SeriesFiles::read);
            download(
                    survey.toString(),
                    () -> body(outbound.get(survey)),
                    folder.resolve("spf/Individual_CPI.xlsx"),
                    file -> PanelFiles.read(file, Frequency.MONTHLY, Target.LOG_CHANGE, 12));
        }
    }

    private static void download(String what, Supplier<byte[]> request, Path file, Consumer<Source> check) {
        if (Files.exists(file)) {
            return;
        }
        try {
            byte[] content = request.get();
            check.accept(Source.of("The download", content));
            save(file, content);
        } catch (OutboundException | InvalidInputException e) {
            throw new InvalidInputException(
                    "Could not download " + what + ". " + e.getMessage() + " Save it as " + file
                            + " yourself, and start again.",
                    e);
        } catch (IOException e) {
            throw new InvalidInputException(file + " cannot be written. Check the folder's permissions and space.", e);
        }
    }

    private static byte[] body(Reply reply) {
        if (!reply.succeeded()) {
            throw new InvalidInputException("The server answered with status " + reply.status() + ".");
        }
        return reply.body();
    }

    private static Optional<String> setting(String name) {
        return Optional.ofNullable(System.getenv(name)).filter(value -> !value.isEmpty());
    }

    private static void save(Path file, byte[] content) throws IOException {
        Path partial = file.resolveSibling(file.getFileName() + ".part");
        Files.createDirectories(file.getParent());
        Files.write(partial, content);
        Files.move(partial, file, StandardCopyOption.ATOMIC_MOVE);
    }
}
