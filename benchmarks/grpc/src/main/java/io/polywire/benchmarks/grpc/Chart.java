package io.polywire.benchmarks.grpc;

import com.google.errorprone.annotations.FormatMethod;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/** Latency histograms as SVG: a row for each contender, over one logarithmic axis. Each row is scaled to its peak. */
final class Chart {
    private static final int WIDTH = 860;
    private static final int LEFT = 150;
    private static final int PLOT_WIDTH = 450;
    private static final int ROW = 44;
    private static final int PANEL_HEAD = 26;
    private static final int PANEL_FOOT = 34;
    private static final int TOP = 46;
    private static final int[] COLUMNS = {660, 715, 770, 845};
    private static final int[] TICKS = {2, 5, 10, 20, 50, 100, 200, 500, 1000, 2000};
    private static final int BINS = 120;

    record Series(String label, String colour, Distribution latencies) {}

    record Panel(String title, List<Series> rows) {}

    private final StringBuilder svg = new StringBuilder();

    private Chart() {}

    static String draw(List<Panel> panels) {
        int height = TOP + panels.stream().mapToInt(Chart::height).sum();
        Chart chart = new Chart();
        chart.line(
                "<svg xmlns='http://www.w3.org/2000/svg' width='%d' height='%d' viewBox='0 0 %d %d'"
                        + " font-family='sans-serif' font-size='13' fill='#222'>",
                WIDTH, height, WIDTH, height);
        chart.line("<title>Histograms of the time of one call</title>");
        chart.line("<rect width='100%%' height='100%%' fill='#fff'/>");
        chart.line("<text x='14' y='26' font-size='15'>Time of one call between two processes, in \u00b5s."
                + " Each histogram is scaled to its own peak.</text>");
        int top = TOP;
        for (Panel panel : panels) {
            chart.panel(panel, top);
            top += height(panel);
        }
        chart.line("</svg>");
        return chart.svg.toString();
    }

    private static int height(Panel panel) {
        return PANEL_HEAD + ROW * panel.rows().size() + PANEL_FOOT;
    }

    private void panel(Panel panel, int top) {
        int bottom = top + height(panel) - PANEL_FOOT;
        line("<text x='14' y='%d' font-weight='bold'>%s</text>", top + 18, panel.title());
        columns(top + 18, "median", "p95", "p99", "calls");
        for (int tick : TICKS) {
            double x = LEFT + PLOT_WIDTH * Math.log((double) tick / TICKS[0]) / span();
            line("<path d='M%.1f %dV%d' stroke='#ddd'/>", x, top + PANEL_HEAD, bottom + 4);
            line("<text x='%.1f' y='%d' text-anchor='middle' font-size='12'>%d</text>", x, bottom + 18, tick);
        }
        for (int i = 0; i < panel.rows().size(); i++) {
            row(panel.rows().get(i), top + PANEL_HEAD + ROW * (i + 1));
        }
    }

    private void row(Series series, int base) {
        Distribution latencies = series.latencies();
        double[] shares = IntStream.range(0, BINS)
                .mapToDouble(bin -> latencies.share(edge(bin), edge(bin + 1)))
                .toArray();
        double peak = Math.max(Arrays.stream(shares).max().orElseThrow(), Double.MIN_NORMAL);
        StringBuilder steps = new StringBuilder();
        for (double share : shares) {
            steps.append(String.format(
                    Locale.ROOT, "V%.1fh%.2f", base - (ROW - 6) * share / peak, (double) PLOT_WIDTH / BINS));
        }
        line("<text x='14' y='%d'>%s</text>", base - 6, series.label());
        line("<path d='M%d %d%sV%dZ' fill='%s'/>", LEFT, base, steps, base, series.colour());
        line("<path d='M%d %d.5h%d' stroke='#999'/>", LEFT, base, PLOT_WIDTH);
        columns(
                base - 6,
                micros(latencies.percentile(50)),
                micros(latencies.percentile(95)),
                micros(latencies.percentile(99)),
                String.format(Locale.ROOT, "%,d", latencies.calls()));
    }

    private void columns(int y, String... cells) {
        for (int i = 0; i < cells.length; i++) {
            line("<text x='%d' y='%d' text-anchor='end'>%s</text>", COLUMNS[i], y, cells[i]);
        }
    }

    private static String micros(double value) {
        return String.format(Locale.ROOT, value < 100 ? "%.1f" : "%.0f", value);
    }

    private static double span() {
        return Math.log((double) TICKS[TICKS.length - 1] / TICKS[0]);
    }

    private static double edge(int bin) {
        return TICKS[0] * Math.exp(span() * bin / BINS);
    }

    @FormatMethod
    private void line(String format, Object... values) {
        svg.append(String.format(Locale.ROOT, format, values)).append('\n');
    }
}
