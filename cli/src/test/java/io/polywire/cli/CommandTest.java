package io.polywire.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.google.protobuf.DescriptorProtos.DescriptorProto;
import com.google.protobuf.DescriptorProtos.FileDescriptorProto;
import com.google.protobuf.DescriptorProtos.FileDescriptorSet;
import com.google.protobuf.DescriptorProtos.MethodDescriptorProto;
import com.google.protobuf.DescriptorProtos.ServiceDescriptorProto;
import com.google.protobuf.SourceContext;
import com.google.protobuf.SourceContextProto;
import io.polywire.CallContext;
import io.polywire.ErrorCode;
import io.polywire.InterfaceException;
import io.polywire.InterfaceFactory;
import io.polywire.Qos;
import io.polywire.Service;
import io.polywire.Topic;
import io.polywire.cli.terminal.Terminal;
import io.polywire.testkit.ScratchDirectory;
import io.polywire.testkit.Wait;
import java.io.IOException;
import java.io.StringReader;
import java.io.StringWriter;
import java.net.StandardProtocolFamily;
import java.net.UnixDomainSocketAddress;
import java.nio.channels.ServerSocketChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CommandTest {
    private static final ObjectMapper JSON = new ObjectMapper();
    private static final String ESCAPE = String.valueOf((char) 0x1b);
    private static final String HOSTILE = ESCAPE + "[2J" + (char) 0x9b + "1m\r" + (char) 0x202e + "größe";

    private final ScratchDirectory folder = ScratchDirectory.create();
    private final InterfaceFactory kitchen = InterfaceFactory.builder("kitchen")
            .setting("chain", "uds")
            .setting("run_dir", folder.path())
            .build();

    private record Outcome(int status, String out, String err) {
        List<String> lines() {
            return out.lines().toList();
        }
    }

    @BeforeEach
    void serve() {
        var unused = Kitchen.serve(kitchen);
    }

    @AfterEach
    void close() {
        kitchen.close();
        folder.close();
    }

    private Outcome run(String... args) {
        return runWithInput("", args);
    }

    private Outcome runWithInput(String input, String... args) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        Stream<String> common = Stream.of("--chain", "uds", "--set", "run_dir=" + folder.path(), "--timeout", "30s");
        int status = new Polywire(new Terminal(new StringReader(input), out, err))
                .run(Stream.concat(common, Stream.of(args)).toArray(String[]::new));
        return new Outcome(status, out.toString(), err.toString());
    }

    private static void assertPrints(Outcome outcome, String... lines) {
        assertThat(outcome.status()).as(outcome.err()).isZero();
        assertThat(outcome.lines()).containsExactly(lines);
    }

    private static void assertFails(Outcome outcome, int status, String... words) {
        assertThat(outcome.err()).contains(words).doesNotContain("\tat ");
        assertThat(outcome.status()).as(outcome.err()).isEqualTo(status);
    }

    @Test
    void callsAServiceWithJsonFromAnArgumentOrTheInput() {
        assertPrints(run("service", "call", "/kitchen/add", "{\"a\":10,\"b\":32}"), "{\"sum\":42}");
        assertPrints(runWithInput("{\"a\": 1,\r\n \"b\": 2}", "service", "call", "kitchen/add", "-"), "{\"sum\":3}");
    }

    @Test
    void waitsForAServerThatStartsLaterAndLearnsItsEncoding() {
        var call = CompletableFuture.supplyAsync(() -> run("service", "call", "/late", "\"AQI=\""));
        Wait.elapse(Duration.ofMillis(500));
        kitchen.createServer(Service.of("/late", byte[].class, byte[].class), in -> new byte[] {in[1], in[0]});
        assertPrints(Wait.result(call), "\"AgE=\"");
    }

    @Test
    void aBrokerThatStaysDownIsNamed() {
        String absent = "redis.uri=redis-socket://" + folder.path().resolve("absent.sock");
        Outcome outcome = run("list", "--chain", "redis", "--set", absent, "--timeout", "300ms");
        assertFails(outcome, 3, "No transport can say who is there:\n  redis: ");
        assertThat(outcome.err()).doesNotContain("zenoh");
    }

    @Test
    void passesMetadataAndMixedPayloads() {
        kitchen.createServer(
                Service.of("/token", JsonNode.class, byte[].class),
                in -> CallContext.current().metadata().get("token").getBytes(StandardCharsets.UTF_8));
        assertPrints(
                run("service", "call", "/token", "--metadata", "token=a=b", "--payloads", "json,bytes"), "\"YT1i\"");
    }

    @Test
    void theExitStatusSaysHowFarACallGot() throws IOException {
        kitchen.createAsyncServer(Service.of("/silent", JsonNode.class, String.class), in -> new CompletableFuture<>());
        assertFails(run("service", "call", "/kitchen/add", "{\"a\":9223372036854775807,\"b\":1}"), 1, "overflow");
        assertFails(run("service", "call", "/kitchen/add", "{a:1}"), 2, "not JSON: at line 1, column 2");
        assertFails(run("service", "call", "/kitchen/ad", "--timeout", "1s"), 3, "No server of /kitchen/ad ");
        assertFails(run("service", "call", "/silent", "--timeout", "3s"), 4, "DEADLINE_EXCEEDED");

        Outcome forScripts = run("--json", "service", "call", "/kitchen/add", "[]");
        assertThat(forScripts.out()).isEmpty();
        assertThat(JSON.readTree(forScripts.err()).path("delivery").asText()).isEqualTo("ANSWERED");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            servce                                   | Did you mean service?
            service                                  | Usage: polywire service
            service call                             | Missing required parameter
            service call a//b                        | empty segment
            list --timeout soon                      | expected a duration
            list --chain udss                        | on the command line
            list --set cal_timeout=1                 | the nearest valid one is 'call_timeout'
            list --set spin                          | --set takes KEY=VALUE
            list --config absent.json                | no such file
            topic pub /t 1 --rate 0                  | --rate must be above zero
            topic echo /t --type no/msg/Such         | polywire generate
            topic echo /t --type std_srvs/srv/Empty  | not the type of any topic
            topic echo /t --descriptor-set pom.xml   | is not a descriptor set
            ping /kitchen/add -n 0                   | --count must be from 1
            generate --out target/none absent.msg    | absent.msg
            """)
    void aMistakeGetsAPlainError(String line, String words) {
        assertFails(run(line.split(" ")), 2, words);
    }

    @Test
    void rosTypesAreFoundByTheNameThatTheServerAnnounces() {
        assertPrints(run("service", "call", "/add_two_ints", "{\"b\":7}"), "{\"sum\":7}");
        assertFails(run("service", "call", "/add_two_ints", "{\"c\":7}"), 2, "has no field c");
    }

    @Test
    void generatedRecordsAreFoundUnderTheirPrefix() throws IOException {
        Path definition =
                Files.createDirectories(folder.path().resolve("oven/msg")).resolve("Heat.msg");
        Files.writeString(definition, "float64 degrees\nuint8 fan_level 3\n");
        String out = folder.path().resolve("java").toString();
        Outcome generated = run("generate", "--out", out, "--java-package", "com.acme", definition.toString());
        assertPrints(generated, out + "/com/acme/oven/msg/Heat.java");
        assertThat(ToolProvider.getSystemJavaCompiler()
                        .run(null, null, null, "-proc:none", generated.lines().get(0)))
                .isZero();

        CompletableFuture<JsonNode> got = new CompletableFuture<>();
        kitchen.createSubscriber(Topic.of("/heat", JsonNode.class).withTypeName("oven/msg/Heat"), got::complete);
        assertPrints(
                run("topic", "pub", "/heat", "{\"degrees\":1.5}", "--class-path", out, "--java-package", "com.acme"),
                "published 1, subscribers 1");
        assertThat(Wait.result(got)).hasToString("{\"degrees\":1.5,\"fan_level\":3}");
    }

    @Test
    void protobufGoesByADescriptorSet() throws IOException {
        String message = "." + SourceContext.getDescriptor().getFullName();
        FileDescriptorProto file = FileDescriptorProto.newBuilder()
                .setName("files.proto")
                .setPackage("disk")
                .addDependency(SourceContextProto.getDescriptor().getName())
                .addMessageType(DescriptorProto.newBuilder().setName("Unused"))
                .addService(ServiceDescriptorProto.newBuilder()
                        .setName("Files")
                        .addMethod(MethodDescriptorProto.newBuilder()
                                .setName("Rename")
                                .setInputType(message)
                                .setOutputType(message)))
                .build();
        FileDescriptorSet set = FileDescriptorSet.newBuilder()
                .addFile(SourceContextProto.getDescriptor().toProto())
                .addFile(file)
                .build();
        String path = Files.write(folder.path().resolve("files.pb"), set.toByteArray())
                .toString();
        String name = "/disk.Files/Rename";
        kitchen.createServer(
                Service.of(name, SourceContext.class, SourceContext.class),
                in -> SourceContext.newBuilder()
                        .setFileName(in.getFileName() + "~")
                        .build());

        assertPrints(
                run("service", "call", name, "{\"file_name\":\"a\"}", "--descriptor-set", path),
                "{\"file_name\":\"a~\"}");
        assertFails(run("service", "call", name, "{\"size\":1}", "--descriptor-set", path), 2, "size");
        assertFails(run("service", "call", name), 2, "--descriptor-set");

        kitchen.createPublisher(Topic.of("/opened", SourceContext.class).withQos(Qos.latched()))
                .publish(SourceContext.getDefaultInstance());
        assertPrints(
                run(
                        "topic",
                        "echo",
                        "/opened",
                        "-n",
                        "1",
                        "--descriptor-set",
                        path,
                        "--payloads",
                        message.substring(1)),
                "{\"file_name\":\"\"}");
    }

    @Test
    void echoAndPubMeetWhicheverStartsFirstAndKeepEveryDigit() {
        var echo = CompletableFuture.supplyAsync(() -> run("topic", "echo", "/news", "--count", "3"));
        Outcome pub = runWithInput("1.10\n\n[ 1e400, -0.0 ]\r\n\"ü\"", "topic", "pub", "/news", "-");
        assertThat(pub.out()).as(pub.err()).startsWith("published 3");
        assertPrints(Wait.result(echo), "1.10", "[1e400,-0.0]", "\"ü\"");
    }

    @Test
    void echoAdaptsToAPublisherThatComesLater() {
        var echo = CompletableFuture.supplyAsync(() -> run("topic", "echo", "/frames", "-n", "1"));
        Wait.until(
                "the subscriber",
                () -> kitchen.discover(Wait.PATIENCE).stream()
                        .anyMatch(peer -> peer.name().equals("/frames")));
        var publisher =
                kitchen.createPublisher(Topic.of("/frames", byte[].class).withQos(Qos.bestEffort()));
        assertThat(publisher.awaitSubscribers(1, Wait.PATIENCE)).isTrue();
        publisher.publish(new byte[] {1});
        assertPrints(Wait.result(echo), "\"AQ==\"");
    }

    @Test
    void aTopicWithNobodyOnTheOtherSideFails() {
        assertFails(run("topic", "pub", "/void", "1", "--timeout", "300ms"), 3, "No matching subscriber of /void");
        assertFails(run("topic", "echo", "/void", "--timeout", "300ms"), 4, "No message came on /void");
    }

    @Test
    void hzMeasuresWhatPubPaces() throws IOException {
        var hz = CompletableFuture.supplyAsync(() -> run("topic", "hz", "/beat", "-n", "1", "--window", "5", "--json"));
        Wait.until(
                "the subscriber",
                () -> kitchen.discover(Wait.PATIENCE).stream()
                        .anyMatch(peer -> peer.name().equals("/beat")));
        long start = System.nanoTime();
        run("topic", "pub", "/beat", "{}", "--rate", "20", "-n", "11");
        assertThat(Duration.ofNanos(System.nanoTime() - start)).isGreaterThanOrEqualTo(Duration.ofMillis(500));
        JsonNode measured = JSON.readTree(Wait.result(hz).out());
        assertThat(measured.path("window").asInt()).isBetween(2, 5);
        assertThat(1000 / measured.path("hz").asDouble())
                .isBetween(
                        measured.path("min_ms").asDouble() - 1e-6,
                        measured.path("max_ms").asDouble() + 1e-6);
    }

    @Test
    void aGoalIsFollowedToEachKindOfEnd() {
        Outcome baked = run("action", "send", "/kitchen/bake", "{\"steps\":2}");
        assertThat(baked.out()).startsWith("accepted: ");
        assertPrints(baked, baked.lines().get(0), "feedback: 1", "feedback: 2", "succeeded: \"baked\"");
        assertThat(run("action", "send", "/kitchen/bake", "{\"steps\":1}", "--json")
                        .lines())
                .endsWith("{\"event\":\"feedback\",\"value\":1}", "{\"event\":\"succeeded\",\"value\":\"baked\"}");
        assertThat(run("action", "send", "/kitchen/bake", "{\"steps\":-1}"))
                .isEqualTo(new Outcome(1, "rejected\n", ""));
        assertFails(run("action", "send", "/kitchen/bake"), 1, "OUT_OF_RANGE: nothing to bake");
    }

    @Test
    void pingMakesTheCallsThatItReports() throws IOException {
        AtomicInteger calls = new AtomicInteger();
        kitchen.createServer(Service.of("/count", JsonNode.class, Integer.class), in -> calls.incrementAndGet());
        JsonNode report = JSON.readTree(
                run("ping", "/count", "-n", "30", "--warmup", "5", "--json").out());
        assertThat(calls).hasValue(35);
        assertThat(report.path("histogram")
                        .valueStream()
                        .mapToInt(bucket -> bucket.path("count").asInt())
                        .sum())
                .isEqualTo(30);
        assertThat(run("ping", "/count").out()).contains("/count on uds: 100 calls", "p50 ", "|####");
    }

    @Test
    void percentilesAreRanks() {
        RoundTrips trips =
                new RoundTrips(LongStream.rangeClosed(1, 200).map(i -> 201 - i).toArray());
        assertThat(trips.figures()).isEqualTo(Map.of("min", 1L, "p50", 100L, "p90", 180L, "p99", 198L, "max", 200L));
        assertThat(new RoundTrips(new long[] {7}).histogram()).containsExactly(new RoundTrips.Bucket(7, 1));
    }

    @Test
    void listShowsTypesAndTransports() throws IOException {
        kitchen.createPublisher(Topic.of("heat", Double.class).withQos(Qos.latched()));
        assertPrints(
                run("list"),
                "modules:",
                "  kitchen  default  uds",
                "services:",
                "  /add_two_ints  example_interfaces/srv/AddTwoInts  kitchen  uds",
                "  /kitchen/add   (json)                             kitchen  uds",
                "topics:",
                "  /kitchen/heat  (json)  publisher  reliable,latched  kitchen  uds",
                "actions:",
                "  /kitchen/bake  (json)  kitchen  uds");
        assertThat(JSON.readTree(run("list", "actions", "--json").out())
                        .at("/actions/0/transports/0")
                        .asText())
                .isEqualTo("uds");
    }

    @Test
    void doctorExplainsTransportsSettingsAndStaleFiles() throws IOException {
        Path own = Files.createDirectory(folder.path().resolve("sockets"));
        Path stale = own.resolve("dead@default.srv.sock");
        ServerSocketChannel.open(StandardProtocolFamily.UNIX)
                .bind(UnixDomainSocketAddress.of(stale))
                .close();
        Outcome well = run("doctor", "--set", "uds.socket_dir=" + own);
        assertThat(well.status()).isZero();
        assertThat(well.out())
                .containsPattern("uds +usable")
                .containsPattern("zenoh +unused +set zenoh")
                .containsPattern("run_dir +" + folder.path() + " +the command line")
                .containsPattern("close_grace +2s +default")
                .contains(stale.toString());

        Outcome ill = run("doctor", "--set", "uds.socket_dir=pom.xml");
        assertThat(ill.status()).isOne();
        assertThat(ill.out()).containsPattern("uds +failing +.*is not a folder");
    }

    @Test
    void aPeersTextCannotControlTheTerminal() throws IOException {
        kitchen.createServer(
                Service.of("/" + HOSTILE, JsonNode.class, String.class).withTypeName(HOSTILE), in -> HOSTILE);
        kitchen.createServer(Service.of("/angry", JsonNode.class, String.class), in -> {
            throw new InterfaceException(ErrorCode.ABORTED, HOSTILE + "\nerror: forged");
        });
        Outcome reply = run("service", "call", "/" + HOSTILE);
        assertThat(JSON.readValue(reply.out(), String.class)).isEqualTo(HOSTILE);
        for (Outcome outcome : List.of(reply, run("list"), run("list", "--json"), run("service", "call", "/angry"))) {
            assertThat(outcome.out() + outcome.err())
                    .contains("größe")
                    .doesNotContain("\nerror: forged")
                    .doesNotContainPattern("[\\p{Cc}\\p{Cf}&&[^\\n]]");
        }
    }
}
