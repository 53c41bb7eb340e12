package org.nstar.format.chart;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.github.weisj.jsvg.SVGDocument;
import com.github.weisj.jsvg.parser.LoaderContext;
import com.github.weisj.jsvg.parser.SVGLoader;
import com.github.weisj.jsvg.view.ViewBox;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import org.nstar.format.Xml;

/**
 * A chart as a file that needs no style sheet, with a heading above it and a credit below.
 *
 * @param lede one line under the heading
 */
public record Picture(String heading, String lede, Chart chart, String credit) {
    /** The size of the PNG, which is the one that link previews ask for. */
    public static final int WIDTH = 1200;

    public static final int HEIGHT = 630;

    private static final int MARGIN = 48;
    private static final int PLOT_LEFT = 124;
    private static final int PLOT_TOP = 212;
    private static final int PLOT_WIDTH = WIDTH - PLOT_LEFT - MARGIN;
    private static final int PLOT_HEIGHT = 310;
    private static final int SMALL = 19;
    private static final String INK = "#16212e";
    private static final String MUTED = "#556171";
    private static final String EDGE = "#7d8794";
    private static final Map<String, String> TONES = Map.of(
            Tone.OUTCOME.cssClass(), INK,
            Tone.FORECAST.cssClass(), "#1b62a5",
            Tone.MACHINE.cssClass(), "#b4690e",
            Tone.PEOPLE.cssClass(), "#12806f",
            Tone.OWN.cssClass(), "#9a3a8a",
            Tone.REFERENCE.cssClass(), EDGE);

    static {
        // Otherwise drawing looks for a display wherever one is named, as under SSH.
        System.setProperty("java.awt.headless", "true");
    }

    public String svg() {
        return drawn(text -> true);
    }

    /** Text that this machine has no font for is left out, and not drawn as boxes. */
    public byte[] png() {

        byte[] svg = drawn(Picture::hasFontFor).getBytes(UTF_8);
        SVGDocument document = Objects.requireNonNull(
                new SVGLoader().load(new ByteArrayInputStream(svg), null, LoaderContext.createDefault()));
        BufferedImage image = new BufferedImage(WIDTH, HEIGHT, BufferedImage.TYPE_INT_RGB);
        Graphics2D canvas = image.createGraphics();
        canvas.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
        document.render(null, canvas, new ViewBox(WIDTH, HEIGHT));
        canvas.dispose();
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (MemoryCacheImageOutputStream out = new MemoryCacheImageOutputStream(bytes)) {
            ImageIO.write(image, "png", out);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }

    public static boolean hasFontFor(String text) {
        return new Font(Font.SANS_SERIF, Font.PLAIN, SMALL).canDisplayUpTo(text) < 0;
    }

    private String drawn(Predicate<String> legible) {
        Pen pen = new Pen(legible);
        Xml svg = new Xml("svg")
                .with("xmlns", "http://www.w3.org/2000/svg")
                .with("viewBox", "0 0 " + WIDTH + " " + HEIGHT)
                .with("width", WIDTH)
                .with("height", HEIGHT)
                .with("role", "img")
                .with("font-family", "sans-serif")
                .add("title", heading)
                .add("desc", lede + " " + chart.readings().summary())
                .add(new Xml("rect").with("width", WIDTH).with("height", HEIGHT).with("fill", "#fff"))
                .add(pen.line(heading, 72, 38, INK).with("font-weight", "bold"))
                .add(pen.line(lede, 114, 27, colour(Tone.FORECAST.cssClass())))
                .add(pen.line(credit, HEIGHT - 30, SMALL - 2, MUTED));
        if (!chart.isEmpty()) {
            Drawing drawing = chart.drawing(PLOT_WIDTH, PLOT_HEIGHT);
            String caption = chart.title() + (chart.unit().isEmpty() ? "" : " (" + chart.unit() + ")");
            svg.add(pen.line(caption, 158, SMALL, INK))
                    .add(legend(drawing, pen))
                    .add(plot(drawing, pen));
        }
        return svg.document();
    }

    private static Xml legend(Drawing drawing, Pen pen) {
        Xml legend = new Xml("g").with("transform", "translate(" + MARGIN + " 182)");
        List<Drawing.Key> keys = drawing.legend();
        int x = 0;
        for (int i = 0; i < keys.size(); i++) {
            Drawing.Key key = keys.get(i);
            if (isBand(key)) {
                // On the plot, a band lies over all the wider ones.
                long layers = keys.stream().skip(i).takeWhile(Picture::isBand).count();
                for (int layer = 0; layer < layers; layer++) {
                    legend.add(shape(key.cssClasses(), "M" + x + ",-8h28v16h-28Z"));
                }
            } else {
                legend.add(shape(key.cssClasses(), isDot(key) ? "M" + (x + 18) + ",0h.001" : "M" + x + ",0h28"));
            }
            legend.add(pen.text(key.name(), x + 36, 6, SMALL - 2, MUTED));
            x += 56 + (int) (Pen.ems(key.name()) * (SMALL - 2));
        }
        return legend;
    }

    private static boolean isBand(Drawing.Key key) {
        return key.cssClasses().startsWith(Layer.Kind.BAND.cssClass());
    }

    private static boolean isDot(Drawing.Key key) {
        return Stream.of(Layer.Kind.DOTS, Layer.Kind.MARK)
                .anyMatch(kind -> key.cssClasses().startsWith(kind.cssClass()));
    }

    private static Xml plot(Drawing drawing, Pen pen) {
        Xml plot = new Xml("g").with("transform", "translate(" + PLOT_LEFT + " " + PLOT_TOP + ")");
        for (Drawing.Tick tick : drawing.yTicks()) {
            plot.add(rule("M0," + tick.at() + "H" + PLOT_WIDTH, "#e0ddd6"))
                    .add(pen.text(tick.label(), -12, tick.at(), SMALL, MUTED)
                            .with("dy", 6)
                            .with("text-anchor", tick.anchor()));
        }
        plot.add(rule("M0," + PLOT_HEIGHT + "H" + PLOT_WIDTH, EDGE));
        for (Drawing.Tick tick : drawing.xTicks()) {
            plot.add(rule("M" + tick.at() + "," + PLOT_HEIGHT + "v7", EDGE))
                    .add(pen.text(tick.label(), tick.at(), PLOT_HEIGHT + 30, SMALL, MUTED)
                            .with("text-anchor", tick.anchor()));
        }
        drawing.shapes().forEach(shape -> plot.add(shape(shape.cssClasses(), shape.path())));
        return plot;
    }

    private static Xml rule(String path, String colour) {
        return new Xml("path").with("d", path).with("stroke", colour);
    }

    /** As chart.css draws these classes: a layer's kind, then its tone. */
    private static Xml shape(String cssClasses, String path) {
        int space = cssClasses.indexOf(' ');
        String colour = colour(cssClasses.substring(space + 1));
        Xml shape = new Xml("path").with("d", path);
        return switch (Layer.Kind.valueOf(cssClasses.substring(0, space).toUpperCase(Locale.ROOT))) {
            case BAND -> shape.with("fill", colour).with("fill-opacity", 0.16);
            case BARS -> shape.with("fill", colour).with("fill-opacity", 0.85);
            case RANGES -> stroked(shape, colour, 12).with("stroke-opacity", 0.35);
            case DASHED -> stroked(shape, colour, 3).with("stroke-dasharray", "6 8");
            case LINE -> stroked(shape, colour, 3);
            case DOTS -> stroked(shape, colour, 9);
            case MARK -> stroked(shape, colour, 18);
        };
    }

    private static Xml stroked(Xml shape, String colour, int width) {
        return shape.with("fill", "none")
                .with("stroke", colour)
                .with("stroke-width", width)
                .with("stroke-linecap", "round")
                .with("stroke-linejoin", "round");
    }

    private static String colour(String tone) {
        return Objects.requireNonNull(TONES.get(tone));
    }

    private record Pen(Predicate<String> legible) {
        private static final double SMALLEST = 0.7;

        Xml text(String text, Object x, Object y, double size, String colour) {
            return new Xml("text")
                    .with("x", x)
                    .with("y", y)
                    .with("font-size", (int) size)
                    .with("fill", colour)
                    .text(legible.test(text) ? text : "");
        }

        /** Across the picture. SVG does not wrap, so a long line is made smaller, and then cut. */
        Xml line(String text, int y, int size, String colour) {
            double room = WIDTH - 2.0 * MARGIN;
            String shown = text;
            for (int kept = text.codePointCount(0, text.length()); ems(shown) * size * SMALLEST > room; kept--) {
                shown = text.substring(0, text.offsetByCodePoints(0, kept - 1)) + "…";
            }
            return text(shown, MARGIN, y, Math.min(size, room / ems(shown)), colour);
        }

        /** An estimate on the wide side, since the reader's font is not known. East Asian letters are square. */
        static double ems(String text) {
            return text.codePoints()
                    .mapToDouble(letter -> letter >= 0x2E80 ? 1 : 0.6)
                    .sum();
        }
    }
}
