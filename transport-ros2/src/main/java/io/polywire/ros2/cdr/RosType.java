package io.polywire.ros2.cdr;

import com.fasterxml.jackson.annotation.JacksonAnnotationsInside;
import com.fasterxml.jackson.databind.annotation.JsonDeserialize;
import com.fasterxml.jackson.databind.annotation.JsonSerialize;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Names the ROS type of a record, or of the class that holds the records of a service or an action.
 *
 * <p>Any Jackson mapper gives such a record its ROS form: ROS field names, unsigned numbers, and the same bounds as in
 * CDR. A field that the JSON leaves out takes its value from the record's no-argument constructor, or is zero or empty
 * if there is none. Jackson's own annotations on the components have no effect.
 */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.TYPE)
@JacksonAnnotationsInside
@JsonSerialize(using = RosJsonWriter.class)
@JsonDeserialize(using = RosJsonReader.class)
public @interface RosType {
    /** Such as {@code std_msgs/msg/Header} or {@code std_srvs/srv/SetBool_Request}. */
    String value();
}
