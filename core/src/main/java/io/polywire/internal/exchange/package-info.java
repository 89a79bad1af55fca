/** What calls and goals share: choosing a server, sending at most once, admitting requests and ending them once. */
@NullMarked
package io.polywire.internal.exchange;

import org.jspecify.annotations.NullMarked;
