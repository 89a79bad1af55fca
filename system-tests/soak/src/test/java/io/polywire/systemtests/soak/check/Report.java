package io.polywire.systemtests.soak.check;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * The checker's judgement of a run's journals.
 *
 * @param breaches each broken promise; a run passes if there is none
 * @param summary what the run did, for a reader
 */
public record Report(List<String> breaches, String summary) {
    /** Holds the journals of a folder against every rule. */
    public static Report check(Path folder, Quota quota) throws IOException {
        TopicRule topics = new TopicRule();
        UsageRule usage = new UsageRule();
        WorkRule work = new WorkRule(quota);
        List<Rule> rules = List.of(work, usage, new ExchangeRule(), new GoalRule(), topics);
        Set<String> finished = new HashSet<>();
        Journal.readAll(folder, entry -> {
            rules.forEach(rule -> rule.read(entry));
            if (entry.kind() == Entry.Kind.FINISHED) {
                finished.add(entry.process());
            }
        });
        List<String> breaches = new ArrayList<>();
        rules.forEach(rule -> rule.judge(finished, breaches::add));
        List<String> summary = new ArrayList<>(work.summary());
        summary.add("messages missed in gaps: " + topics.missed());
        summary.addAll(usage.summary());
        return new Report(breaches, String.join("\n", summary));
    }
}
