package io.polywire.benchmarks.scale;

import io.polywire.benchmarks.harness.Child;
import java.io.IOException;
import java.util.Locale;

/** What grows, and how two {@link Site}s are set up for a size of it. */
enum Dimension {
    /** One site provides that many interfaces, and the other uses them. Both are measured. */
    INTERFACES(100, 1000) {
        @Override
        void connect(Child near, Child far, int size) throws IOException {
            near.ask("open 1");
            far.ask("open 1");
            far.ask("provide far " + size);
            near.ask("connect far 1 " + size);
        }

        @Override
        void use(Child near, Child far, int size) throws IOException {
            near.ask("use 5");
            far.ask("hear " + 5 * Member.topicsAmong(size));
        }
    },

    /** The near site, which alone is measured, uses a service, a topic and an action of each peer, and each peer its. */
    PEERS(5, 50) {
        @Override
        void connect(Child near, Child far, int size) throws IOException {
            near.ask("open 1");
            near.ask("provide near 3");
            far.ask("open " + size);
            far.ask("provide far 3");
            near.ask("connect far " + size + " 3");
            far.ask("connect near 1 3");
        }

        @Override
        void use(Child near, Child far, int size) throws IOException {
            near.ask("use 10");
            far.ask("use 10");
            far.ask("hear " + 10 * size);
            near.ask("hear " + 10 * size);
        }
    };

    final int small;
    final int large;

    Dimension(int small, int large) {
        this.small = small;
        this.large = large;
    }

    abstract void connect(Child near, Child far, int size) throws IOException;

    abstract void use(Child near, Child far, int size) throws IOException;

    String word() {
        return name().toLowerCase(Locale.ROOT);
    }
}
