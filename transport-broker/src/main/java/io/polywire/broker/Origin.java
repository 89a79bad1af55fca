package io.polywire.broker;

/**
 * Marks a broadcast message as Polywire's.
 *
 * @param publisher the publisher's endpoint id
 * @param sequence the message's number
 */
public record Origin(String publisher, long sequence) {}
