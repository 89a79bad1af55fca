package io.polywire.ros2.interfaces.sensor_msgs.msg;

import io.polywire.Topic;
import io.polywire.ros2.cdr.RosType;
import io.polywire.ros2.cdr.RosValues;
import io.polywire.ros2.cdr.Unsigned;
import io.polywire.ros2.interfaces.std_msgs.msg.Header;

/** The ROS 2 type {@code sensor_msgs/msg/BatteryState}, generated from its interface file. */
@RosType("sensor_msgs/msg/BatteryState")
@SuppressWarnings("ArrayRecordComponent") // Compared by content below.
public record BatteryState(
        Header header,
        float voltage,
        float temperature,
        float current,
        float charge,
        float capacity,
        float designCapacity,
        float percentage,
        @Unsigned(8) int powerSupplyStatus,
        @Unsigned(8) int powerSupplyHealth,
        @Unsigned(8) int powerSupplyTechnology,
        boolean present,
        float[] cellVoltage,
        float[] cellTemperature,
        String location,
        String serialNumber) {
    public static final int POWER_SUPPLY_STATUS_UNKNOWN = 0;
    public static final int POWER_SUPPLY_STATUS_CHARGING = 1;
    public static final int POWER_SUPPLY_STATUS_DISCHARGING = 2;
    public static final int POWER_SUPPLY_STATUS_NOT_CHARGING = 3;
    public static final int POWER_SUPPLY_STATUS_FULL = 4;
    public static final int POWER_SUPPLY_HEALTH_UNKNOWN = 0;
    public static final int POWER_SUPPLY_HEALTH_GOOD = 1;
    public static final int POWER_SUPPLY_HEALTH_OVERHEAT = 2;
    public static final int POWER_SUPPLY_HEALTH_DEAD = 3;
    public static final int POWER_SUPPLY_HEALTH_OVERVOLTAGE = 4;
    public static final int POWER_SUPPLY_HEALTH_UNSPEC_FAILURE = 5;
    public static final int POWER_SUPPLY_HEALTH_COLD = 6;
    public static final int POWER_SUPPLY_HEALTH_WATCHDOG_TIMER_EXPIRE = 7;
    public static final int POWER_SUPPLY_HEALTH_SAFETY_TIMER_EXPIRE = 8;
    public static final int POWER_SUPPLY_TECHNOLOGY_UNKNOWN = 0;
    public static final int POWER_SUPPLY_TECHNOLOGY_NIMH = 1;
    public static final int POWER_SUPPLY_TECHNOLOGY_LION = 2;
    public static final int POWER_SUPPLY_TECHNOLOGY_LIPO = 3;
    public static final int POWER_SUPPLY_TECHNOLOGY_LIFE = 4;
    public static final int POWER_SUPPLY_TECHNOLOGY_NICD = 5;
    public static final int POWER_SUPPLY_TECHNOLOGY_LIMN = 6;

    /** Every field at its default. */
    public BatteryState() {
        this(new Header(), 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, false, new float[0], new float[0], "", "");
    }

    /** The topic of this type that has the given name. */
    public static Topic<BatteryState> topic(String name) {
        return Topic.of(name, BatteryState.class).withTypeName("sensor_msgs/msg/BatteryState");
    }

    @Override
    public boolean equals(Object other) {
        return RosValues.equal(this, other);
    }

    @Override
    public int hashCode() {
        return RosValues.hash(this);
    }

    @Override
    public String toString() {
        return RosValues.describe(this);
    }
}
