package org.lowess4j.tuning;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import org.lowess4j.Smoother;
import org.lowess4j.internal.support.Checks;

/** A smoother with the settings that tell it from the others in a search. Immutable. */
public final class Candidate {
    private final Map<String, Object> settings;
    private final Smoother smoother;

    private Candidate(Map<String, Object> settings, Smoother smoother) {
        this.settings = settings;
        this.smoother = smoother;
    }

    /**
     * {@return a candidate of your own making}
     *
     * @param settings names and values to report it by
     * @param smoother any smoother
     */
    public static Candidate of(Map<String, ?> settings, Smoother smoother) {
        return new Candidate(
                Collections.unmodifiableMap(new LinkedHashMap<>(Checks.present("settings", settings))),
                Checks.present("smoother", smoother));
    }

    /** {@return the settings by name} */
    public Map<String, Object> settings() {
        return settings;
    }

    /** {@return the smoother} */
    public Smoother smoother() {
        return smoother;
    }

    @Override
    public String toString() {
        return settings.toString();
    }
}
