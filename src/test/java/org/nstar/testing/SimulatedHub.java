package org.nstar.testing;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.nstar.format.export.Folder;

/** The files of a small weekly hub with two locations and horizons 0 and 1. Its weeks end on Saturday. */
public final class SimulatedHub {
    public static final LocalDate FIRST_ROUND = LocalDate.of(2020, 1, 11);

    public final Map<String, String> files = new TreeMap<>();

    public SimulatedHub(LocalDate lastObserved) {
        files.put("hub-config/admin.json", "{\"name\": \"Simulated flu\", \"timezone\": \"US/Eastern\"}");
        files.put("hub-config/tasks.json", """
                {"rounds": [{"round_id_from_variable": true, "round_id": "reference_date", "model_tasks": [{
                  "task_ids": {
                    "reference_date": {"required": null, "optional": ["2020-01-11", "2020-01-18", "2020-01-25"]},
                    "target": {"required": null, "optional": ["visits"]},
                    "horizon": {"required": [0, 1], "optional": [-1]},
                    "location": {"required": null, "optional": ["01", "US"]}},
                  "output_type": {"quantile": {"output_type_id": {"required": [0.1, 0.5, 0.9]}, "value": {"minimum": 0}}},
                  "target_metadata": [{"target_id": "visits", "target_name": "Visits", "target_units": "percent",
                    "target_keys": {"target": "visits"}, "is_step_ahead": true, "time_unit": "week"}]}],
                  "submissions_due": {"relative_to": "reference_date", "start": -6, "end": -3}}]}""");
        StringBuilder series = new StringBuilder("target_end_date,target,location,observation\n");
        for (LocalDate day = FIRST_ROUND.minusWeeks(20); !day.isAfter(lastObserved); day = day.plusWeeks(1)) {
            series.append(day + ",visits,01," + (1.5 + day.getDayOfYear() % 3) + "\n" + day + ",visits,US,"
                    + (2.5 + day.getDayOfYear() % 4) + "\n");
        }
        files.put("target-data/time-series.csv", series.toString());
    }

    /** Quantiles of {@code middle} − 1, {@code middle} and {@code middle} + 2 for every task of a round. */
    public static String modelOutput(LocalDate round, double middle) {
        StringBuilder rows = new StringBuilder(
                "reference_date,target,horizon,target_end_date,location,output_type,output_type_id,value\n");
        for (String location : List.of("01", "US")) {
            for (int horizon = 0; horizon < 2; horizon++) {
                String task =
                        round + ",visits," + horizon + "," + round.plusWeeks(horizon) + "," + location + ",quantile,";
                rows.append(task + "0.90," + (middle + 2) + "\n" + task + "0.1," + (middle - 1) + "\n" + task + "0.5,"
                        + middle + "\n");
            }
        }
        return rows.toString();
    }

    public SimulatedHub with(String model, LocalDate round, double middle) {
        files.put("model-output/" + model + "/" + round + "-" + model + ".csv", modelOutput(round, middle));
        return this;
    }

    /** In a folder, as a download from GitHub has it. */
    public byte[] zip() {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try {
            Folder.zip(bytes, folder -> {
                for (Map.Entry<String, String> file : files.entrySet()) {
                    folder.writeText("hub-main/" + file.getKey(), file.getValue());
                }
            });
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }
}
