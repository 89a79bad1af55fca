package io.polywire.zenoh.internal.wire;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.polywire.zenoh.internal.session.Encoding;
import io.polywire.zenoh.internal.session.Entity.Kind;
import io.polywire.zenoh.internal.session.Value;
import io.polywire.zenoh.internal.wire.NetworkMessage.Declare;
import java.util.HexFormat;
import java.util.OptionalInt;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Messages that a router sends and zenoh-pico does not. They are laid out from the router's codec, not captured. */
class RouterBytesTest {
    private static final Value X = new Value("x".getBytes(UTF_8), Encoding.BYTES);

    @Test
    void anInitAckWithTheRoutersOptionalExtensions() throws MalformedException {
        // QoS, then patch 1, then a region name.
        var init =
                (TransportMessage.Init) TransportCodec.read(bytes("e1 09 10 3412 0a 00c0 02 aabb 81 a701 48 02 6869"));
        assertThat(init.sender().role()).isEqualTo(Role.ROUTER);
        assertThat(init.sender().id().low()).isEqualTo(0x1234);
        assertThat(init.sizes()).isEqualTo(new Sizes(2, 2, 49_152));
        assertThat(init.cookie().array()).containsExactly(0xaa, 0xbb);
        assertThat(init.marksFragments()).isTrue();
    }

    @Test
    void aLeaseInSeconds() throws MalformedException {
        assertThat(((TransportMessage.Open) TransportCodec.read(bytes("62 0a 05"))).leaseMillis())
                .isEqualTo(10_000);
    }

    @Test
    void sequenceNumbersWrapWhereTheRoutersDo() {
        assertThat(new Sizes(0, 0, 0).sequenceMask()).isEqualTo(0x7f);
        assertThat(new Sizes(1, 0, 0).sequenceMask()).isEqualTo(0x3fff);
        assertThat(Sizes.DEFAULT.sequenceMask()).isEqualTo(0x0fff_ffff);
    }

    @Test
    void aPutWithTheRoutersTimestampAndNodeId() throws MalformedException {
        assertThat(read("9d 05 a1 0d 33 07   21 ffffffffffffffffff 02 3412 01 78"))
                .isEqualTo(new NetworkMessage.Push(new WireKey(5, "", false), X, false));
    }

    @Test
    void aQueryForAllWithBudgetTimeoutAndParameters() throws MalformedException {
        assertThat(read("bc 09 00 01 61 b4 01 a5 03 26 904e   e3 03 03 703d31 43 02 00 78"))
                .isEqualTo(new NetworkMessage.Request(9, WireKey.of("a"), X, true, 10_000));
    }

    @Test
    void theTimeoutErrorHasNoKeyAndNamesTheResponder() throws MalformedException {
        assertThat(read("9b 09 00 43 03 00 34 00   05 07 54696d656f7574"))
                .isEqualTo(new NetworkMessage.Response(
                        9, WireKey.NONE, new Value("Timeout".getBytes(UTF_8), Encoding.BYTES), true));
    }

    @Test
    void aQueryableWithItsDistance() throws MalformedException {
        assertThat(read("be 03 21 08   a4 07 00 01 61 21 8104"))
                .isEqualTo(new Declare(
                        OptionalInt.of(3), new Declaration.Added(Kind.QUERYABLE, 7, WireKey.of("a"), true)));
    }

    @Test
    void anUndeclarationWithAnEmptyKeyOrWithItsKey() throws MalformedException {
        assertThat(read("1e 83 07 5f 02 00 00"))
                .isEqualTo(new Declare(new Declaration.Removed(Kind.SUBSCRIBER, 7, WireKey.NONE)));
        assertThat(read("1e 87 00 5f 05 01 00 612f62"))
                .isEqualTo(new Declare(new Declaration.Removed(Kind.TOKEN, 0, WireKey.of("a/b"))));
    }

    @Test
    void gossipIsSkipped() throws MalformedException {
        assertThat(read("df 01 21 08 03 010203")).isEqualTo(new NetworkMessage.Administration());
    }

    @Test
    void anInterestIsWrittenAsTheRouterReadsIt() {
        var out = new WireWriter();
        NetworkCodec.write(new NetworkMessage.Interest(4, true, true, Set.of(Kind.TOKEN), WireKey.of("a"), false), out);
        assertThat(HexFormat.of().formatHex(out.toArray())).isEqualTo("f904" + "38" + "000161" + "2108");
    }

    @ParameterizedTest
    @ValueSource(strings = {"0e", "2e ff01", "4e 02 0102", "8e ad 01 4c 00"})
    void anUnknownOptionalExtensionIsSkipped(String extension) throws MalformedException {
        var put = new NetworkMessage.Push(new WireKey(5, "", false), X, true);
        assertThat(read("9d 05" + extension + "01 01 78")).isEqualTo(put);
        assertThat(read("1d 05 81" + extension + "01 78")).isEqualTo(put);
    }

    @ParameterizedTest
    @ValueSource(strings = {"9d 05 1e 01 01 78", "1d 05 81 12 01 78", "9a 01 3e 00", "1e 9a 5e 00"})
    void anUnknownMandatoryExtensionIsRefused(String message) {
        assertThatThrownBy(() -> read(message)).hasMessageContaining("mandatory extension");
    }

    @ParameterizedTest
    @ValueSource(strings = {"1d 05 01 ffffffff07", "1d 05 01 ffffffffffffffffff"})
    void aHugeLengthIsRefusedBeforeMemoryIsTaken(String message) {
        assertThatThrownBy(() -> read(message)).hasMessageContaining("0 are left");
    }

    private static NetworkMessage read(String hex) throws MalformedException {
        WireReader in = bytes(hex);
        NetworkMessage message = NetworkCodec.read(in);
        assertThat(in.remaining()).isZero();
        return message;
    }

    private static WireReader bytes(String hex) {
        return new WireReader(HexFormat.of().parseHex(hex.replace(" ", "")));
    }
}
