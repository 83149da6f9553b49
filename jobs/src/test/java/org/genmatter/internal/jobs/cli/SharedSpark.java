package org.genmatter.internal.jobs.cli;

import org.genmatter.internal.jobs.spark.Sessions;
import org.junit.jupiter.api.extension.AfterAllCallback;
import org.junit.jupiter.api.extension.BeforeAllCallback;
import org.junit.jupiter.api.extension.ExtensionContext;

/** One Spark session for all commands of a test class. It gives a task as many attempts as a cluster does. */
final class SharedSpark implements BeforeAllCallback, AfterAllCallback {
    private Sessions.Session session;

    @Override
    public void beforeAll(ExtensionContext context) {
        session = Sessions.open("local[2]", "test");
    }

    @Override
    public void afterAll(ExtensionContext context) {
        session.close();
    }
}
