package io.polywire;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * How a goal ended.
 *
 * @param status the end
 * @param value what the handler returned; null if the goal was rejected, or if its handler threw or returned nothing
 * @param error for an aborted goal, the code and text of what its handler threw
 * @param <R> the result
 */
public record GoalResult<R>(GoalStatus status, @Nullable R value, Optional<InterfaceException> error) {}
