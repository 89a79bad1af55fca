package io.polywire.systemtests.fuzz;

import java.util.List;

/**
 * One parser under test. A target lies in its parser's package, and its constructor takes a folder for its files, if it
 * needs one. It opens no socket, and keeps nothing from one input to the next.
 */
public interface Target {
    /** Valid inputs, from which the fuzzer starts. */
    List<byte[]> seeds() throws Exception;

    /** Returns false if the parser refuses the input in its declared way. Whatever this throws is a finding. */
    boolean accepts(byte[] input) throws Exception;
}
