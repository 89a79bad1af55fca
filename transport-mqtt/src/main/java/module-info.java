/** The MQTT 5 transport. */
module io.polywire.mqtt {
    requires transitive io.polywire;
    requires com.hivemq.client.mqtt;
    requires io.netty.common;
    requires io.netty.handler;
    requires io.netty.transport;
    requires io.netty.transport.classes.epoll;
    requires io.polywire.broker;
    requires io.reactivex.rxjava2;
    // The client is an automatic module, which cannot say that it needs this.
    requires org.jctools.core;
    requires org.reactivestreams;

    exports io.polywire.mqtt;

    provides io.polywire.spi.TransportProvider with
            io.polywire.mqtt.MqttProvider;
}
