package io.polywire.ros2.cdr;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.polywire.ros2.interfaces.sensor_msgs.msg.CompressedImage;
import io.polywire.ros2.interfaces.sensor_msgs.msg.JointState;
import io.polywire.ros2.interfaces.std_msgs.msg.Header;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CdrTypeTest {
    private record Mixed(byte tag, double value, String text, List<Short> codes) {}

    private record Wheel(
            @Unsigned(8) int motorId, @MaxLength(3) String label, boolean on) {}

    private record Cart(@Bounded(2) List<Wheel> wheels) {}

    private static final Mixed MIXED = new Mixed((byte) 7, 1.0, "hi", List.of((short) 258));

    private static byte[] hex(String text) {
        return HexFormat.of().parseHex(text.replace(" ", ""));
    }

    @Test
    void bigEndianFollowsTheSameLayout() {
        byte[] bytes = hex("00000000 07 00000000000000 3ff0000000000000 00000003 686900 00 00000001 0102");

        assertThat(CdrType.of(Mixed.class).encode(MIXED, ByteOrder.BIG_ENDIAN)).isEqualTo(bytes);
        assertThat(CdrType.of(Mixed.class).decode(bytes)).isEqualTo(MIXED);
    }

    @Test
    void alignmentCountsAPrefixAlreadyInTheStream() {
        CdrType<Mixed> type = CdrType.of(Mixed.class);
        CdrWriter writer = new CdrWriter().writeLong(5).writeBytes(hex("aabb")).writeByte((byte) 4);
        type.write(writer, MIXED);

        assertThat(writer.toByteArray())
                .startsWith(hex("00010000 0500000000000000 aabb 04 07 00000000 000000000000f03f"));

        ByteBuffer datagram = ByteBuffer.allocateDirect(99).put(hex("010203")).put(writer.toByteArray());
        var reader = new CdrReader(datagram.flip().position(3));
        assertThat(reader.readLong()).isEqualTo(5);
        assertThat(reader.readBytes(3)).isEqualTo(hex("aabb04"));
        assertThat(type.read(reader)).isEqualTo(MIXED);
        assertThat(reader.remaining()).isZero();
        assertThat(datagram.position()).isEqualTo(3);
    }

    @Test
    void aLargeArraySurvivesAndPrintsBriefly() {
        byte[] pixels = new byte[4 << 20];
        new Random(1).nextBytes(pixels);
        var image = new CompressedImage(new Header(), "png", pixels);
        CdrType<CompressedImage> type = CdrType.of(CompressedImage.class);

        CompressedImage copy = type.decode(type.encode(image));

        assertThat(copy).isEqualTo(image).isNotEqualTo(new CompressedImage(new Header(), "png", new byte[1]));
        assertThat(copy.toString()).contains("format=png").endsWith("and 4194240 more]");
    }

    @Test
    void refusesAValueThatItsFieldCannotHold() {
        var fine = new Wheel(255, "abc", true);
        Map.of(
                        List.of(fine, new Wheel(256, "", true)),
                        "Cart.wheels[1].motor_id: 256 is outside the range 0 to 255",
                        List.of(new Wheel(-1, "", true)),
                        "Cart.wheels[0].motor_id: -1 is outside",
                        List.of(new Wheel(0, "éé", true)),
                        "Cart.wheels[0].label: has 4 UTF-8 bytes, but at most 3",
                        List.of(new Wheel(0, "a\0b", true)),
                        "Cart.wheels[0].label: has a NUL character at index 1",
                        List.of(new Wheel(0, null, true)),
                        "Cart.wheels[0].label: is null",
                        Arrays.asList(fine, null),
                        "Cart.wheels[1]: is null",
                        List.of(fine, fine, fine),
                        "Cart.wheels: has 3 elements, but must have at most 2")
                .forEach((wheels, message) -> assertThatThrownBy(
                                () -> CdrType.of(Cart.class).encode(new Cart(wheels)))
                        .isInstanceOf(CdrException.class)
                        .hasMessageStartingWith(message));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            0001                                            | too few for a CDR header
            00070000 00000000                               | 0x0007, which is not plain CDR
            00010000 0000                                   | Cart.wheels: the payload ends early
            00010000 ffffffff                               | Cart.wheels: a length of 4294967295 does not fit
            00010000 01000000 01000000 ffffff7f             | Cart.wheels[0].label: a length of 2147483647 does not fit
            00010000 01000000 01000000 01000000 61 00       | Cart.wheels[0].label: the string does not end in NUL
            00010000 01000000 01000000 05000000 6161616100  | Cart.wheels[0].label: has 4 characters
            00010000 01000000 01000000 01000000 00 02       | Cart.wheels[0].on: 2 is outside the range 0 to 1
            """)
    void namesWhatIsWrongWithAPayload(String payload, String message) {
        assertThatThrownBy(() -> CdrType.of(Cart.class).decode(hex(payload)))
                .isInstanceOf(CdrException.class)
                .hasMessageContaining(message);
    }

    @Test
    void everyCutOfAPayloadIsRefusedAndDamageRaisesNothingElse() {
        CdrType<JointState> type = CdrType.of(JointState.class);
        byte[] sound = type.encode(
                new JointState(new Header(), List.of("hip", "knee"), new double[2], new double[0], new double[1]));
        for (int length = 0; length < sound.length; length++) {
            byte[] cut = Arrays.copyOf(sound, length);
            assertThatThrownBy(() -> type.decode(cut)).isInstanceOf(CdrException.class);
        }
        var random = new Random(5);
        int refused = 0;
        for (int round = 0; round < 10_000; round++) {
            byte[] damaged = sound.clone();
            damaged[random.nextInt(damaged.length)] = (byte) random.nextInt();
            damaged[random.nextInt(damaged.length)] = (byte) random.nextInt();
            try {
                type.decode(damaged);
            } catch (CdrException expected) {
                refused++;
            }
        }
        assertThat(refused).isBetween(1, 9_999);
    }

    @Test
    void aFixedArrayHasItsExactLengthAndIsCheckedBeforeItIsAllocated() {
        record Huge(@Fixed(2_000_000_000) List<Double> values) {}

        assertThatThrownBy(() -> CdrType.of(Huge.class).encode(new Huge(List.of(1.0))))
                .hasMessage("Huge.values: has 1 elements, but must have exactly 2000000000");
        assertThatThrownBy(() -> CdrType.of(Huge.class).decode(hex("00010000 00")))
                .hasMessageContaining("does not fit");
    }

    @Test
    void aRecordsOwnValidationBecomesACdrException() {
        record Even(int value) {
            Even {
                if (value % 2 != 0) {
                    throw new IllegalStateException("odd");
                }
            }
        }

        assertThat(CdrType.of(Even.class).decode(hex("00010000 02000000"))).isEqualTo(new Even(2));
        assertThatThrownBy(() -> CdrType.of(Even.class).decode(hex("00010000 01000000")))
                .isInstanceOf(CdrException.class)
                .hasRootCauseMessage("odd");
    }

    @Test
    void refusesAClassWithNoRosForm() {
        record Tree(List<Tree> children) {}
        record Table(Map<String, String> cellValues) {}
        record Grid(List<List<Double>> rows) {}
        record Narrow(@Unsigned(32) int count) {}
        record Misplaced(@Bounded(3) String name) {}
        record Twice(int a, @RosField("a") int b) {}

        Map.of(
                        Tree.class, "Tree.children: Tree contains itself",
                        Table.class, "Table.cell_values: java.util.Map<",
                        Grid.class, "Grid.rows: java.util.List<",
                        Narrow.class, "Narrow.count: @Unsigned(32) does not fit int",
                        Misplaced.class, "a string takes @MaxLength",
                        Twice.class, "two components have the ROS name a",
                        String.class, "java.lang.String has no ROS form")
                .forEach((type, message) -> assertThatThrownBy(() -> CdrType.of(type))
                        .isInstanceOf(CdrException.class)
                        .hasMessageContaining(message));
    }
}
