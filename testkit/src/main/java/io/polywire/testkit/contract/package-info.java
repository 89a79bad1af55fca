/** The cases that every transport passes. Start at {@link io.polywire.testkit.contract.TransportContract}. */
@NullMarked
package io.polywire.testkit.contract;

import org.jspecify.annotations.NullMarked;
