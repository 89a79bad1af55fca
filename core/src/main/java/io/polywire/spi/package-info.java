/**
 * What a transport implements, and what core offers it. Start at {@link io.polywire.spi.Transport}.
 *
 * <p>A transport moves bytes and says who is reachable. Codecs, deadlines, fallback, the state of goals, the order and
 * repair of topics, queues and the threads that run users' code are core's.
 *
 * <p>Two rules keep the two sides from deadlocking:
 *
 * <ul>
 *   <li>Whatever a transport calls in core returns quickly and runs no user code, so it may be called on an event loop.
 *       It may call the transport's links. So the transport holds no lock, at that moment, which its links need.
 *   <li>The methods of links, exchanges and reply sinks never wait for a peer, and throw nothing when the peer is gone.
 *       They do not call back into core on the calling thread, unless their documentation allows it.
 * </ul>
 *
 * <p>In later versions, the interfaces that a transport or another provider implements gain only default methods, even
 * if core implements them too. Those that only core implements may gain any.
 * Records and enums grow as {@link io.polywire} describes. Core hands a new kind of reply or signal
 * only to a transport that declares a new {@link io.polywire.spi.Capability} for it.
 */
@NullMarked
package io.polywire.spi;

import org.jspecify.annotations.NullMarked;
