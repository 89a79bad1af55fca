package io.polywire.cli.payload;

import com.google.protobuf.DescriptorProtos.FileDescriptorProto;
import com.google.protobuf.DescriptorProtos.FileDescriptorSet;
import com.google.protobuf.Descriptors.DescriptorValidationException;
import com.google.protobuf.Descriptors.FileDescriptor;
import com.google.protobuf.Descriptors.MethodDescriptor;
import com.google.protobuf.InvalidProtocolBufferException;
import com.google.protobuf.util.JsonFormat;
import io.polywire.ErrorCode;
import io.polywire.InterfaceException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The messages and methods in a file that protoc wrote. */
final class DescriptorSet {
    private static final int MAX_BYTES = 64 << 20;
    private static final String REMEDY = "make it with protoc --include_imports --descriptor_set_out=FILE";

    private final Path path;
    private final Map<String, FileDescriptor> files = new LinkedHashMap<>();
    private final JsonFormat.TypeRegistry registry;

    DescriptorSet(Path path) {
        this.path = path;
        // protoc lists each file after those that it imports.
        read().forEach(file -> files.put(file.getName(), build(file)));
        JsonFormat.TypeRegistry.Builder types = JsonFormat.TypeRegistry.newBuilder();
        files.values().forEach(file -> types.add(file.getMessageTypes()));
        registry = types.build();
    }

    private List<FileDescriptorProto> read() {
        try (InputStream in = Files.newInputStream(path)) {
            byte[] bytes = in.readNBytes(MAX_BYTES + 1);
            if (bytes.length > MAX_BYTES) {
                throw invalid("is larger than the limit of " + MAX_BYTES + " bytes");
            }
            List<FileDescriptorProto> found = FileDescriptorSet.parseFrom(bytes).getFileList();
            if (found.isEmpty()) {
                throw new InvalidProtocolBufferException("no file");
            }
            return found;
        } catch (InvalidProtocolBufferException e) {
            throw invalid("is not a descriptor set; " + REMEDY);
        } catch (IOException e) {
            throw invalid(e instanceof NoSuchFileException ? "there is no such file" : "cannot be read: " + e);
        }
    }

    private FileDescriptor build(FileDescriptorProto file) {
        FileDescriptor[] imports = file.getDependencyList().stream()
                .map(name -> Optional.ofNullable(files.get(name))
                        .orElseThrow(
                                () -> invalid("lacks " + name + ", which " + file.getName() + " imports; " + REMEDY)))
                .toArray(FileDescriptor[]::new);
        try {
            return FileDescriptor.buildFrom(file, imports);
        } catch (DescriptorValidationException e) {
            throw invalid(String.valueOf(e.getMessage()));
        }
    }

    /** Returns the form of the message with this full name. */
    Form message(String name) {
        return Optional.ofNullable(registry.find(name))
                .map(message -> Form.protobuf(message, registry))
                .orElseThrow(() -> invalid("has no message '" + name + "'; give its full name, with its package"));
    }

    boolean hasMessage(String name) {
        return registry.find(name) != null;
    }

    /** Returns the names of the request and the reply of a service that is named like a method; otherwise nothing. */
    List<String> payloadsOf(String service) {
        for (MethodDescriptor method : methods()) {
            if (pathOf(method).equals(service)) {
                if (method.isClientStreaming() || method.isServerStreaming()) {
                    throw invalid(service + " streams; only a method with one request and one reply can be called");
                }
                return List.of(
                        method.getInputType().getFullName(),
                        method.getOutputType().getFullName());
            }
        }
        return List.of();
    }

    List<String> methodNames() {
        return methods().stream().map(DescriptorSet::pathOf).toList();
    }

    private List<MethodDescriptor> methods() {
        return files.values().stream()
                .flatMap(file -> file.getServices().stream())
                .flatMap(service -> service.getMethods().stream())
                .toList();
    }

    private static String pathOf(MethodDescriptor method) {
        return "/" + method.getService().getFullName() + "/" + method.getName();
    }

    private InterfaceException invalid(String cause) {
        return new InterfaceException(ErrorCode.INVALID_ARGUMENT, path + ": " + cause);
    }
}
