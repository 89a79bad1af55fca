package io.polywire.cli.payload;

import io.polywire.Codec;
import io.polywire.DiscoveredInterface;
import io.polywire.ErrorCode;
import io.polywire.InterfaceException;
import io.polywire.ProtocolType;
import io.polywire.ros2.interfaces.RosInterface;
import io.polywire.ros2.interfaces.RosInterfaces;
import java.io.UncheckedIOException;
import java.net.MalformedURLException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say what the payloads are. What they leave open is taken from what the peer announces. */
public final class TypeOptions {
    private static final Pattern ROS_NAME = Pattern.compile("\\w+/(msg|srv|action)/\\w+");

    @Option(
            names = "--type",
            paramLabel = "NAME",
            description = "The type name, such as std_msgs/msg/String. By default the peer's.")
    private @Nullable String typeName;

    @Option(
            names = "--payloads",
            split = ",",
            paramLabel = "FORM",
            description = "The form of each payload in order, or one for all: json, bytes (as Base64), another media"
                    + " type (as Base64), or the full name of a protobuf message.")
    private List<String> payloads = new ArrayList<>();

    @Option(
            names = "--descriptor-set",
            paramLabel = "FILE",
            description = "Protobuf types, from protoc --include_imports --descriptor_set_out=FILE.")
    private @Nullable Path descriptorFile;

    @Option(
            names = "--class-path",
            split = ":",
            paramLabel = "PATH",
            description = "Jars and folders with compiled records of your own ROS types.")
    private List<Path> classPath = new ArrayList<>();

    @Option(
            names = "--java-package",
            paramLabel = "NAME",
            description = "The prefix with which those records were generated.")
    private @Nullable String javaPackage;

    private @Nullable DescriptorSet descriptors;
    private @Nullable RosInterfaces records;

    /** Returns the shape if the options settle it with no word from a peer. */
    public Optional<Shape> given(Kind kind, String name) {
        List<String> words = payloads;
        if (descriptorFile != null && words.isEmpty()) {
            words = typeName != null && descriptors().hasMessage(typeName)
                    ? List.of(typeName)
                    : descriptors().payloadsOf(name);
        }
        List<Form> forms = !words.isEmpty() || typeName == null ? forms(kind, words) : rosForms(kind, typeName);
        return forms.isEmpty()
                ? Optional.empty()
                : Optional.of(new Shape(name, Optional.ofNullable(typeName), forms, List.of()));
    }

    /** Returns the shape for a peer that announces nothing. */
    public Shape unannounced(Kind kind, String name) {
        if (descriptorFile != null) {
            throw unknownMessages(kind, name);
        }
        if (typeName != null && ROS_NAME.matcher(typeName).matches()) {
            throw unknownRosType(typeName);
        }
        return new Shape(
                name, Optional.ofNullable(typeName), Shape.json(kind, name).forms(), List.of());
    }

    /** Returns the shape that fits a peer. With {@code opaque}, nobody looks at the payloads, so their bytes will do. */
    public Shape fitting(DiscoveredInterface peer, boolean opaque) {
        Kind kind = Kind.of(peer.type());
        Optional<String> type = Optional.ofNullable(typeName).or(peer::typeName);
        Map<String, List<ProtocolType>> byEncoding = new LinkedHashMap<>();
        peer.protocols()
                .forEach(protocol -> byEncoding
                        .computeIfAbsent(encoding(peer, protocol), absent -> new ArrayList<>())
                        .add(protocol));
        String encoding = byEncoding.keySet().stream()
                .filter(other -> !other.equals(Codec.CDR))
                .findFirst()
                .orElse(Codec.CDR);
        boolean asRecords = encoding.equals(Codec.JSON) || encoding.equals(Codec.CDR);
        List<Form> forms = asRecords ? type.map(name -> rosForms(kind, name)).orElse(List.of()) : List.of();
        if (!forms.isEmpty()) {
            return new Shape(peer.name(), type, forms, List.of());
        }
        String word = encoding;
        if (!opaque && encoding.equals(Codec.CDR) && type.isPresent()) {
            throw unknownRosType(type.get());
        } else if (!opaque && encoding.equals(Codec.PROTOBUF)) {
            word = type.filter(name -> descriptorFile != null
                            && kind == Kind.TOPIC
                            && descriptors().hasMessage(name))
                    .orElseThrow(() -> unknownMessages(kind, peer.name()));
        }
        Form form = word.equals(encoding) ? inEncoding(encoding) : descriptors().message(word);
        // With a ROS type name, ROS 2 would carry these bytes to nodes that expect CDR.
        boolean anywhere = byEncoding.size() == 1 && type.isEmpty();
        return new Shape(
                peer.name(),
                type,
                Collections.nCopies(kind.payloadCount(), form),
                anywhere ? List.of() : byEncoding.getOrDefault(encoding, List.of()));
    }

    private static String encoding(DiscoveredInterface peer, ProtocolType protocol) {
        String announced = peer.encodings().getOrDefault(protocol, "");
        return !announced.isEmpty() ? announced : protocol.equals(ProtocolType.ROS2) ? Codec.CDR : Codec.JSON;
    }

    private List<Form> forms(Kind kind, List<String> words) {
        if (words.size() > 1 && words.size() != kind.payloadCount()) {
            throw invalid("A " + kind + " takes " + kind.payloadsOption() + ", not " + words.size() + " forms");
        }
        List<Form> forms = words.stream().map(this::form).toList();
        return forms.size() == 1 ? Collections.nCopies(kind.payloadCount(), forms.get(0)) : forms;
    }

    private Form form(String word) {
        return switch (word.toLowerCase(Locale.ROOT)) {
            case "json" -> Form.json();
            case "bytes" -> Form.bytes(Codec.BYTES);
            default -> word.contains("/") ? inEncoding(word) : descriptors().message(word);
        };
    }

    private static Form inEncoding(String encoding) {
        return encoding.equals(Codec.JSON) ? Form.json() : Form.bytes(encoding);
    }

    private List<Form> rosForms(Kind kind, String name) {
        RosInterface found = records().find(name).orElse(null);
        List<Class<?>> classes = List.of();
        if (found instanceof RosInterface.Message message) {
            classes = List.of(message.message());
        } else if (found instanceof RosInterface.Service service) {
            classes = List.of(service.request(), service.response());
        } else if (found instanceof RosInterface.Action action) {
            classes = List.of(action.goal(), action.feedback(), action.result());
        }
        if (found != null && classes.size() != kind.payloadCount()) {
            throw invalid(name + " is not the type of any " + kind);
        }
        return classes.stream().map(Form::ros).toList();
    }

    private RosInterfaces records() {
        if (records == null) {
            URL[] urls = classPath.stream().map(TypeOptions::url).toArray(URL[]::new);
            RosInterfaces found = RosInterfaces.in(new URLClassLoader(urls, TypeOptions.class.getClassLoader()));
            records = javaPackage == null ? found : found.withJavaPackage(javaPackage);
        }
        return records;
    }

    private static URL url(Path entry) {
        if (!Files.exists(entry)) {
            throw invalid("--class-path: there is no " + entry);
        }
        try {
            return entry.toUri().toURL();
        } catch (MalformedURLException e) {
            throw new UncheckedIOException(e);
        }
    }

    private DescriptorSet descriptors() {
        if (descriptorFile == null) {
            throw invalid(
                    "--payloads takes json, bytes or a media type; a protobuf message needs --descriptor-set too");
        }
        if (descriptors == null) {
            descriptors = new DescriptorSet(descriptorFile);
        }
        return descriptors;
    }

    private InterfaceException unknownMessages(Kind kind, String name) {
        String remedy = descriptorFile == null
                ? "give --descriptor-set FILE, and " + kind.payloadsOption() + " unless it is named like a gRPC method"
                : "name them with " + kind.payloadsOption() + "; the methods in the descriptor set are "
                        + descriptors().methodNames();
        return invalid("The protobuf messages of " + name + " are not known here: " + remedy);
    }

    private static InterfaceException unknownRosType(String name) {
        return invalid("The ROS type " + name + " is not known here: make its records with 'polywire generate', compile"
                + " them, and give --class-path (and --java-package, if you generated with one)");
    }

    private static InterfaceException invalid(String message) {
        return new InterfaceException(ErrorCode.INVALID_ARGUMENT, message);
    }
}
