package io.polywire.systemtests.soak.check;

import io.polywire.Delivery;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;

/** Each call and goal ends once for its client, runs at most once, and gets its own reply. */
final class ExchangeRule implements Rule {
    private static final class Story {
        final String lane;
        String client = "";
        int starts;
        int ends;
        boolean answered;
        boolean unsent;

        Story(String lane) {
            this.lane = lane;
        }
    }

    private final Map<String, Story> stories = new HashMap<>();
    private final List<String> misdelivered = new ArrayList<>();

    @Override
    public void read(Entry entry) {
        switch (entry.kind()) {
            case SENT -> story(entry).client = entry.process();
            case CALL_RAN, GOAL_OFFERED -> story(entry).starts++;
            case CALL_ANSWERED -> answer(entry, entry.text(0));
            case GOAL_ENDED -> answer(entry, entry.text(1));
            case FAILED -> {
                story(entry).ends++;
                story(entry).unsent = entry.text(0).equals(Delivery.NOT_SENT.name());
            }
            default -> {}
        }
    }

    private void answer(Entry entry, String token) {
        story(entry).ends++;
        story(entry).answered = true;
        if (!token.equals(entry.subject())) {
            misdelivered.add(entry.lane() + ": " + entry.subject() + " got the reply of " + token);
        }
    }

    private Story story(Entry entry) {
        return stories.computeIfAbsent(entry.subject(), token -> new Story(entry.lane()));
    }

    @Override
    public void judge(Set<String> finished, Consumer<String> breaches) {
        misdelivered.forEach(breaches);
        stories.forEach((token, story) -> {
            Consumer<String> breach = what -> breaches.accept(story.lane + ": " + token + " " + what);
            if (story.client.isEmpty()) {
                breach.accept("was sent by nobody");
            }
            if (story.starts > 1) {
                breach.accept("ran " + story.starts + " times");
            }
            if (story.unsent && story.starts > 0) {
                breach.accept("ran although it was reported as not sent");
            }
            if (story.answered && story.starts == 0) {
                breach.accept("was answered but never ran");
            }
            if (story.ends > 1 || (story.ends == 0 && finished.contains(story.client))) {
                breach.accept("ended " + story.ends + " times for its client");
            }
        });
    }
}
