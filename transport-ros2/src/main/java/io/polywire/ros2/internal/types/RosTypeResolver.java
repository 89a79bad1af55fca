package io.polywire.ros2.internal.types;

import io.polywire.InterfaceType;
import io.polywire.ros2.cdr.RosType;
import io.polywire.ros2.interfaces.RosInterface;
import io.polywire.ros2.interfaces.RosInterfaces;
import io.polywire.spi.TypeResolver;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Lets metadata files and annotated methods use ROS type names. Factories find it by themselves. */
public final class RosTypeResolver implements TypeResolver {
    /** Makes the resolver. */
    public RosTypeResolver() {}

    @Override
    public List<Class<?>> payloadClasses(String typeName, ClassLoader loader) {
        RosInterface found = RosInterfaces.in(loader).find(typeName).orElse(null);
        if (found instanceof RosInterface.Service service) {
            return List.of(service.request(), service.response());
        }
        if (found instanceof RosInterface.Action action) {
            return List.of(action.goal(), action.feedback(), action.result());
        }
        return found instanceof RosInterface.Message message ? List.of(message.message()) : List.of();
    }

    @Override
    public Optional<String> typeNameOf(Class<?> payload, InterfaceType type) {
        String form = switch (type) {
            case PUBLISHER, SUBSCRIBER -> "(\\w+/msg/\\w+)";
            case SERVER, CLIENT -> "(\\w+/srv/\\w+)_(?:Request|Response)";
            case ACTION_SERVER, ACTION_CLIENT -> "(\\w+/action/\\w+)_(?:Goal|Feedback|Result)";
        };
        return Optional.ofNullable(payload.getAnnotation(RosType.class))
                .map(named -> Pattern.compile(form).matcher(named.value()))
                .filter(Matcher::matches)
                .map(name -> name.group(1));
    }
}
