package org.nstar.cli;

import io.quarkus.arc.Arc;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.nstar.cli.demo.Demo;
import org.nstar.cli.demo.Script;
import org.nstar.connector.download.DemoData;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
        name = "demo",
        description = "Serve a worked example, on simulated data unless real data are given.",
        footer = "%nStarted again, it carries on from what it stored. Delete its home to start afresh.")
final class DemoCommand implements Callable<Integer> {
    @Spec
    private CommandSpec command;

    @Mixin
    private ServerOptions server;

    @Option(
            names = "--data",
            paramLabel = "DIR",
            description = "A folder with bls/CUSR0000SA0.csv or fred/CPIAUCSL.csv, and spf/Individual_CPI.xlsx.")
    private @Nullable Path data;

    @Option(
            names = "--download",
            description = "Fetch those two files from their publishers, into DIR or ~/.nstar/data.")
    private boolean download;

    @Override
    public Integer call() {
        PrintWriter progress = command.commandLine().getErr();
        Optional<Path> folder = Optional.ofNullable(data == null && download ? HomeOption.usual("data") : data);
        if (download) {
            progress.println("Downloading into " + folder.orElseThrow());
            DemoData.fetch(folder.orElseThrow());
        }
        Optional<Script> realData = folder.map(Script::ofRealData);
        return server.demo(
                realData.isPresent() ? "demo-real" : "demo",
                () -> Arc.container().select(Demo.class).get().prepare(realData, progress));
    }
}
