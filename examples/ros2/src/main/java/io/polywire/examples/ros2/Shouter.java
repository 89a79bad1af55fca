package io.polywire.examples.ros2;

import io.polywire.ros2.interfaces.std_msgs.msg.StringMsg;
import java.util.Locale;

/**
 * Repeats on /shouts, in capitals, what it hears on /chatter.
 *
 * <pre>
 * ros2 topic echo /shouts std_msgs/msg/String
 * ros2 topic pub /chatter std_msgs/msg/String '{data: hello}'
 * </pre>
 */
public final class Shouter {
    private Shouter() {}

    public static void main(String[] args) {
        try (var factory = LocalNode.named("shouter")) {
            var shouts = factory.createPublisher(StringMsg.topic("/shouts"));
            factory.createSubscriber(
                    StringMsg.topic("/chatter"),
                    heard -> shouts.publish(new StringMsg(heard.data().toUpperCase(Locale.ROOT))));
            System.out.println("Repeating /chatter on /shouts");
            factory.awaitClose();
        }
    }
}
