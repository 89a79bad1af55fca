package io.polywire.benchmarks.harness;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/**
 * A case in which contenders take turns in short rounds, so that a machine's changing moods hit all alike. Outside its
 * turn a contender's processes are suspended, so that one that spins or compiles takes nothing from another.
 */
public final class Comparison implements Case {
    /** Short enough that a dozen contenders each get a turn before their peers' heartbeats run out. */
    static final Duration ROUND = Duration.ofMillis(200);

    /** The turn of a contender that is warm while others are not; it keeps its connections alive. */
    private static final Duration BRIEF_ROUND = Duration.ofMillis(20);

    private final String name;
    private final String title;
    private final Condition condition;
    private final Map<String, Contender> contenders = new LinkedHashMap<>();
    private final List<Target> targets = new ArrayList<>();
    private final List<Fixture> fixtures = new ArrayList<>();

    /** Makes a comparison with no contenders yet. */
    public Comparison(String name, String title, Condition condition) {
        this.name = name;
        this.title = title;
        this.condition = condition;
    }

    /** Adds something to start before the contenders. */
    public Comparison fixture(Fixture fixture) {
        fixtures.add(fixture);
        return this;
    }

    /** Adds a contender, whose name is fit for a file name. */
    public Comparison contender(String contenderName, Contender contender) {
        contenders.put(contenderName, contender);
        return this;
    }

    /** Adds a bound on the ratio of a contender's figure to a baseline's. Both must have been added. */
    public Comparison target(Metric metric, String contender, Bound bound, String baseline) {
        if (!contenders.containsKey(contender) || !contenders.containsKey(baseline)) {
            throw new IllegalArgumentException(name + " lacks " + contender + " or " + baseline);
        }
        targets.add(new Target(metric, contender, bound, baseline));
        return this;
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public String title() {
        return title;
    }

    Set<String> contenderNames() {
        return contenders.keySet();
    }

    Contender contenderNamed(String contenderName) {
        return Objects.requireNonNull(contenders.get(contenderName), contenderName);
    }

    @Override
    public List<Verdict> run(Run run) throws Exception {
        for (Fixture fixture : fixtures) {
            fixture.start(run.stage());
        }
        List<Entrant> entrants = new ArrayList<>();
        for (String contender : contenders.keySet()) {
            if (run.options().includes(contender)) {
                entrants.add(start(contender, run));
            }
        }
        for (Entrant entrant : entrants) {
            entrant.suspend();
        }
        warmUp(entrants, run.options().warmUp());
        Map<String, Tally> tallies = measure(entrants, run.options().measure());

        Table.print(tallies, run.out());
        for (Entrant entrant : entrants) {
            if (!entrant.warmedUp()) {
                run.out()
                        .println("  (" + entrant.name()
                                + " was still compiling when its warm-up ended; raise --warmup)");
            }
        }
        if (run.options().histograms().isPresent()) {
            Table.writeHistograms(tallies, run.options().histograms().get(), name);
        }
        List<Verdict> verdicts = new ArrayList<>();
        for (Target target : targets) {
            Tally measured = tallies.get(target.contender());
            Tally baseline = tallies.get(target.baseline());
            if (measured != null && baseline != null) {
                verdicts.add(target.judge(measured, baseline));
            }
        }
        return verdicts;
    }

    private Entrant start(String contenderName, Run run) throws IOException {
        Stage stage = run.stage().closeLater(new Stage(run.stage().directory().resolve(contenderName)));
        Child server = launch(contenderName, Side.SERVER, stage, run);
        Child client = launch(contenderName, Side.CLIENT, stage, run);
        return stage.closeLater(new Entrant(contenderName, contenderNamed(contenderName), server, client));
    }

    private Child launch(String contenderName, Side side, Stage stage, Run run) throws IOException {
        Contender contender = contenderNamed(contenderName);
        List<String> command = contender instanceof ExternalContender external
                ? (side == Side.SERVER ? external.server() : external.client()).apply(stage)
                : run.java(
                        contender.jvmFlags(),
                        System.getProperty("java.class.path"),
                        run.mainClass(),
                        Suite.WORKER,
                        name,
                        contenderName,
                        side.name(),
                        stage.directory().toString());
        String label = contenderName + " " + side.name().toLowerCase(Locale.ROOT);
        Child child = stage.closeLater(new Child(label, condition.wrap(command)));
        child.expect("ready");
        return child;
    }

    private void warmUp(List<Entrant> entrants, Duration limit) throws IOException {
        while (entrants.stream().anyMatch(entrant -> entrant.needsWarmUp(limit))) {
            for (Entrant entrant : entrants) {
                entrant.warmUp(entrant.needsWarmUp(limit) ? ROUND : BRIEF_ROUND, condition.paceMicros());
            }
        }
        for (Entrant entrant : entrants) {
            entrant.play(ROUND, condition.paceMicros(), new Tally());
        }
    }

    private Map<String, Tally> measure(List<Entrant> entrants, Duration total) throws IOException {
        Map<String, Tally> tallies = new LinkedHashMap<>();
        while (!entrants.isEmpty()
                && tallies.values().stream().allMatch(tally -> tally.elapsed().compareTo(total) < 0)) {
            for (Entrant entrant : entrants) {
                entrant.play(
                        ROUND, condition.paceMicros(), tallies.computeIfAbsent(entrant.name(), key -> new Tally()));
            }
        }
        return tallies;
    }
}
