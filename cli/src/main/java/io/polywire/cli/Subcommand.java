package io.polywire.cli;

import io.polywire.cli.payload.Form;
import io.polywire.cli.terminal.Terminal;

/** Something that the command does. Its fields are its arguments. */
interface Subcommand {
    /** Returns the exit status. An interrupt stands for Ctrl-C, and a user's mistake is an {@code InterfaceException}. */
    int run(Polywire polywire) throws InterruptedException;

    /** Returns a JSON argument, checked; {@code -} stands for the standard input. */
    static String json(String subject, String argument, Terminal terminal) throws InterruptedException {
        return Form.checked(subject, argument.equals("-") ? terminal.input().all() : argument);
    }

    /** Returns an option's value if it lies in a range. */
    static long within(String option, long value, long least, long most) {
        if (value < least || value > most) {
            String range = most == Long.MAX_VALUE ? "at least " + least : "from " + least + " to " + most;
            throw Polywire.invalid(option + " must be " + range + ", not " + value);
        }
        return value;
    }
}
