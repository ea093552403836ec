package org.lowess4j.cli.flags;

import org.lowess4j.cli.calendars.Width;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** Reads a length for picocli. */
public final class WidthConverter implements ITypeConverter<Width> {
    @Override
    public Width convert(String text) {
        return Width.parse(text)
                .orElseThrow(
                        () -> new TypeConversionException(
                                "'" + text
                                        + "' is no positive width; write a number, or for dates a number with one of the units ms, s, min, h, d, w, y, such as 90d"));
    }
}
