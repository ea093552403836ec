package org.lowess4j.bench;
/**
 * What a race found for one entry. The ratio and the largest difference of the answers are against a reference; the
 * time is infinite for a call that was cut off, and the ratio then the least that it can be.
 */
record Measured(String name, double millis, double bytes, double ratio, double noise, double difference) {
    static Measured of(String name, Race race, Entry entry, Entry reference, double difference) {
        Ratio ratio = race.isCutOff(entry)
                ? new Ratio((double) entry.limit().toMillis() / race.millis(reference), Double.NaN)
                : race.ratio(entry, reference);
        return new Measured(name, race.millis(entry), race.bytes(entry), ratio.value(), ratio.noise(), difference);
    }
}
