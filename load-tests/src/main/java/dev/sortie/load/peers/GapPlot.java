package dev.sortie.load.peers;

import java.math.BigDecimal;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Mean gap against time as SVG, a line for each solver. */
final class GapPlot {
    private static final int WIDTH = 800;
    private static final int HEIGHT = 450;
    private static final int LEFT = 70;
    private static final int RIGHT = WIDTH - 150;
    private static final int TOP = 50;
    private static final int BOTTOM = HEIGHT - 55;
    private static final int SAMPLES = 300;
    private static final int LABEL_HEIGHT = 16;

    private final Results results;
    private final double budget;
    private final double seconds;
    private final double lowest;
    private final double highest;
    private final StringBuilder svg = new StringBuilder();

    private GapPlot(Results results, double budget) {
        this.results = results;
        this.budget = budget;
        seconds = results.runs().stream()
                .filter(run -> run.score() != null)
                .mapToDouble(run -> run.trace().seconds())
                .reduce(budget, Math::max);
        double[] last = results.solvers().stream()
                .mapToDouble(this::lastGap)
                .filter(Double::isFinite)
                .sorted()
                .toArray();
        lowest = last.length == 0 ? 0 : Math.min(0, Math.floor(last[0]));
        highest = lowest + Math.max(4, last.length == 0 ? 0 : 2 * (last[last.length - 1] - lowest));
    }

    static String svg(Results results, double budgetSeconds, String title) {
        return new GapPlot(results, budgetSeconds).draw(title);
    }

    private String draw(String title) {
        add(
                "<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 %d %d' font-family='sans-serif' font-size='13' role='img'>",
                WIDTH, HEIGHT);
        add(
                "<title>%1$s</title><rect width='100%%' height='100%%' fill='#fff'/><text x='%2$d' y='28' font-size='15'>%1$s</text>",
                title.replace("&", "&amp;").replace("<", "&lt;"), LEFT);
        add(
                "<clipPath id='field'><rect x='%d' y='%d' width='%d' height='%d'/></clipPath>",
                LEFT, TOP, RIGHT - LEFT + 2, BOTTOM - TOP + 2);
        axes();
        double labelY = BOTTOM + LABEL_HEIGHT;
        for (Contestant solver : results.solvers().stream()
                .sorted(Comparator.comparingDouble(this::lastGap))
                .toList()) {
            double gap = lastGap(solver);
            labelY = Math.min(labelY - LABEL_HEIGHT, Double.isFinite(gap) ? y(gap) : TOP + 2 * LABEL_HEIGHT);
            line(solver);
            add(
                    "<text x='%d' y='%.1f' fill='%s'>%s %s</text>",
                    RIGHT + 8,
                    labelY + 4,
                    solver.color,
                    solver.title,
                    Double.isFinite(gap) ? ResultTables.percent(gap) : "unsolved");
        }
        return svg + "</svg>\n";
    }

    private void axes() {
        for (BigDecimal tick : ticks(lowest, highest)) {
            add(
                    "<path d='M%d %.1fH%d' stroke='%s'/><text x='%d' y='%.1f' text-anchor='end'>%s%%</text>",
                    LEFT,
                    y(tick.doubleValue()),
                    RIGHT,
                    tick.signum() == 0 ? "#555" : "#ddd",
                    LEFT - 8,
                    y(tick.doubleValue()) + 4,
                    tick.toPlainString());
        }
        for (BigDecimal tick : ticks(0, seconds)) {
            add(
                    "<path d='M%1$.1f %2$dv5' stroke='#555'/><text x='%1$.1f' y='%3$d' text-anchor='middle'>%4$s</text>",
                    x(tick.doubleValue()), BOTTOM, BOTTOM + 20, tick.toPlainString());
        }
        add(
                "<path d='M%1$.1f %2$dV%3$d' stroke='#999' stroke-dasharray='3 3'/><text x='%1$.1f' y='%2$d' dx='-5' dy='14' text-anchor='end' fill='#555'>budget</text>",
                x(budget), TOP, BOTTOM);
        add(
                "<text x='%d' y='%d' text-anchor='middle'>seconds after the input was read</text>",
                (LEFT + RIGHT) / 2, HEIGHT - 12);
        add(
                "<text transform='translate(18 %d) rotate(-90)' text-anchor='middle'>mean gap to the best known</text>",
                (TOP + BOTTOM) / 2);
    }

    private void line(Contestant solver) {
        StringBuilder points = new StringBuilder();
        for (int i = 0; i <= SAMPLES; i++) {
            double time = seconds * i / SAMPLES;
            double gap = results.meanGapAt(solver, time + 1e-9);
            if (Double.isFinite(gap)) {
                points.append(String.format(Locale.ROOT, "%.1f,%.1f ", x(time), Math.max(-HEIGHT, y(gap))));
            }
        }
        add(
                "<polyline points='%s' fill='none' stroke='%s' stroke-width='2.5' stroke-dasharray='%s' clip-path='url(#field)'/>",
                points, solver.color, solver.dashes);
    }

    /** Round figures, a step of 1, 2 or 5 times a power of ten apart. */
    private static List<BigDecimal> ticks(double from, double to) {
        double rough = (to - from) / 8;
        BigDecimal power = BigDecimal.ONE.scaleByPowerOfTen((int) Math.floor(Math.log10(rough)));
        BigDecimal step = Stream.of(1, 2, 5, 10)
                .map(factor -> power.multiply(BigDecimal.valueOf(factor)))
                .filter(each -> each.doubleValue() >= rough)
                .findFirst()
                .orElseThrow();
        return IntStream.rangeClosed(
                        (int) Math.ceil(from / step.doubleValue()), (int) Math.floor(to / step.doubleValue() + 1e-9))
                .mapToObj(i -> step.multiply(BigDecimal.valueOf(i)).stripTrailingZeros())
                .toList();
    }

    private double lastGap(Contestant solver) {
        return results.meanGap(results.solved(solver));
    }

    private double x(double time) {
        return LEFT + (RIGHT - LEFT) * time / seconds;
    }

    private double y(double gap) {
        return BOTTOM - (BOTTOM - TOP) * (gap - lowest) / (highest - lowest);
    }

    @SuppressWarnings("AnnotateFormatMethod") // The annotation would make Error Prone a dependency.
    private void add(String format, Object... values) {
        svg.append(String.format(Locale.ROOT, format, values)).append('\n');
    }
}
