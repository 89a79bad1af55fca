package io.polywire.systemtests.soak.check;

import io.polywire.GoalStatus;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;

/** A goal's feedback is its own, whole, in order and before the end, and the goal ends once and alike on both sides. */
public final class GoalRule implements Rule {
    /** How much feedback each accepted goal sends. */
    public static final int FEEDBACK = 5;

    private static final class Story {
        final String lane;
        final List<String> serverEnds = new ArrayList<>(1);
        String server = "";
        String clientEnd = "";
        int feedback;

        Story(String lane) {
            this.lane = lane;
        }
    }

    private final Map<String, Story> stories = new HashMap<>();
    private final List<String> misplaced = new ArrayList<>();

    @Override
    public void read(Entry entry) {
        switch (entry.kind()) {
            case GOAL_RAN -> story(entry).server = entry.process();
            case GOAL_RETURNED -> story(entry).serverEnds.add(entry.text(0));
            case GOAL_ENDED -> story(entry).clientEnd = entry.text(0);
            case FEEDBACK -> {
                Story story = story(entry);
                story.feedback++;
                if (!entry.text(0).equals(entry.subject())
                        || entry.number(1) != story.feedback
                        || !story.clientEnd.isEmpty()) {
                    misplaced.add(
                            entry.lane() + ": " + entry.subject() + " got feedback out of place: " + entry.details());
                }
            }
            default -> {}
        }
    }

    private Story story(Entry entry) {
        return stories.computeIfAbsent(entry.subject(), token -> new Story(entry.lane()));
    }

    @Override
    public void judge(Set<String> finished, Consumer<String> breaches) {
        misplaced.forEach(breaches);
        stories.forEach((token, story) -> {
            Consumer<String> breach = what -> breaches.accept(story.lane + ": " + token + " " + what);
            int ends = story.serverEnds.size();
            if (ends > 1 || (ends == 0 && finished.contains(story.server))) {
                breach.accept("ended " + ends + " times on its server");
            }
            if (!story.clientEnd.isEmpty()) {
                if (!story.serverEnds.contains(story.clientEnd)) {
                    breach.accept(
                            "was " + story.clientEnd + " for its client and " + story.serverEnds + " on its server");
                }
                if (story.feedback != (story.clientEnd.equals(GoalStatus.REJECTED.name()) ? 0 : FEEDBACK)) {
                    breach.accept("was " + story.clientEnd + " after " + story.feedback + " feedback messages");
                }
            }
        });
    }
}
