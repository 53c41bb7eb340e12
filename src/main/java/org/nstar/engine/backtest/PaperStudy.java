package org.nstar.engine.backtest;

import java.util.EnumMap;
import java.util.Map;
import org.nstar.engine.series.Period;

/** The seven columns of the experiment of Miyoshi and Matsubara (2018), with the figures that they report. */
public enum PaperStudy {
    CPI_LIV("CPI-LIV", true, 12, 2008, table(17, 2.234, 0.889, 0.704, 0.689, 2.869, 1.846, 1.772)),
    CPI_SPF("CPI-SPF", false, 12, 2008, table(32, 2.234, 0.889, 0.736, 0.736, 1.887, 0.873, 1.096)),
    CORE_CPI("CoreCPI", false, 12, 2008, table(32, 0.603, 0.788, 0.767, 0.767, 1.379, 0.455, 0.668)),
    PCE("PCE", false, 12, 2008, table(32, 1.698, 0.933, 0.711, 0.724, 1.453, 0.450, 0.510)),
    CORE_PCE("CorePCE", false, 12, 2008, table(32, 0.546, 0.842, 0.848, 0.827, 1.134, 0.168, 0.056)),
    CPI_6M("CPI-6M", true, 6, 2008, table(17, 1.360, 1.010, 0.939, 0.931, 0.986, 0.652, 0.497)),
    CPI_1998("CPI-1998", true, 12, 1998, table(37, 1.740, 0.941, 0.940, 0.755, 2.952, 1.924, 1.821));

    /** A row of the table. The paper's has those up to {@code cov_mh}, in this order. */
    public enum Measure {
        TEST_ROUNDS("test rounds"),
        ARMA_RMSE("ARMA RMSE"),
        LSTM_RATIO("LSTM / ARMA"),
        SURVEY_RATIO("survey / ARMA"),
        ENSEMBLE_RATIO("ensemble / ARMA"),
        HUMAN_VARIANCE("var_h"),
        HUMAN_COVARIANCE("cov_h"),
        CROSS_COVARIANCE("cov_mh"),
        LSTM_RMSE("LSTM RMSE"),
        SURVEY_RMSE("survey RMSE"),
        RESPONSES("people a round"),
        VARIANCE_CORRELATION("corr(variance, squared error)"),
        MEAN_ERROR("people's mean error");

        private final String label;

        Measure(String label) {
            this.label = label;
        }

        public String label() {
            return label;
        }
    }

    private final String label;
    private final boolean livingston;
    private final int months;
    private final int boundaryYear;

    @SuppressWarnings("ImmutableEnumChecker") // An unmodifiable copy.
    private final Map<Measure, Double> published;

    PaperStudy(String label, boolean livingston, int months, int boundaryYear, Map<Measure, Double> published) {
        this.label = label;
        this.livingston = livingston;
        this.months = months;
        this.boundaryYear = boundaryYear;
        this.published = Map.copyOf(published);
    }

    public String label() {
        return label;
    }

    /** Otherwise its people are those of the Survey of Professional Forecasters. */
    boolean isLivingston() {
        return livingston;
    }

    public int months() {
        return months;
    }

    /** The first month that the LSTM is not trained on. */
    Period boundary() {
        return Period.month(boundaryYear, 1);
    }

    Map<Measure, Double> published() {
        return published;
    }

    private static Map<Measure, Double> table(double... figures) {
        Map<Measure, Double> table = new EnumMap<>(Measure.class);
        for (int row = 0; row < figures.length; row++) {
            table.put(Measure.values()[row], figures[row]);
        }
        return table;
    }
}
