package org.lowess4j.cli.commands;

import java.util.Objects;
import org.lowess4j.Lowess;
import picocli.CommandLine.IVersionProvider;

/** What --version prints. */
public final class Version implements IVersionProvider {
    @Override
    public String[] getVersion() {
        return new String[] {
            "lowess4j "
                    + Objects.requireNonNullElse(Version.class.getPackage().getImplementationVersion(), "(unpackaged)"),
            "back end: " + Lowess.backend(),
            "Java " + Runtime.version()
        };
    }
}
