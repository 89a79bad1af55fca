/**
 * Services, actions and topics over any publish/subscribe broker. A transport supplies a {@link
 * io.polywire.broker.Broker}, and {@link io.polywire.broker.BrokerTransport} does the rest.
 *
 * <p>Each connected factory is a node with an inbox. Nodes announce their interfaces to all. Two nodes whose interfaces
 * match keep a session: an ordered, acknowledged stream of frames through their inboxes.
 *
 * <p>Unless its comment says otherwise, all state here belongs to the broker's one event loop, and has no lock.
 */
@NullMarked
package io.polywire.broker;

import org.jspecify.annotations.NullMarked;
