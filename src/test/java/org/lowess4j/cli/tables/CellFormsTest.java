package org.lowess4j.cli.tables;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.lowess4j.cli.columns.Request;
import org.lowess4j.cli.columns.Role;
import org.lowess4j.cli.columns.Table;

/** Marks, numbers and dates as publishers write them. The expected dates are those of the ISO 8601 calendar. */
class CellFormsTest {
    private static Table withY(Reading reading, String cells) throws IOException {
        return reading.from("x\ty\n1\t" + cells.replace("~", "\n1\t") + "\n");
    }

    private static Table withX(Reading reading, String name, String cells) throws IOException {
        return reading.from(name + "\ty\n" + cells.replace("~", "\t1\n") + "\t1\n");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                ".", "..", "...", ":", ": c", "-", "---", "***", "?", "None", "\\N", "$null$", "#DIV/0!", "#NAME?",
                "#N/A", "\u2014", "<NA>"
            })
    void knowsEachMarkOfAMissingValue(String mark) throws IOException {
        assertThat(withY(Reading.unnamed(), mark + "~2~" + mark).one(Role.Y).values())
                .containsExactly(Double.NaN, 2, Double.NaN);
    }

    @Test
    void addedMarksMayBeTextsOrNumbers() throws IOException {
        assertThat(withY(Reading.unnamed().na("<1", "-999", "M"), "<1~-999.0~M~2")
                        .one(Role.Y)
                        .values())
                .containsExactly(Double.NaN, Double.NaN, Double.NaN, 2);
        assertThat(withY(Reading.unnamed().na("-99.9"), "-99,9~2,5").one(Role.Y).values())
                .containsExactly(Double.NaN, 2.5);
    }

    @ParameterizedTest
    @CsvSource({
        "3~-999~5~-999,1",
        "0~300~-99.9~-99.9,1",
        "3~9999~5~9999,1",
        "3~-999~5,0",
        "97~99~98~99,0",
        "-999~-800~-999~-20,0",
        "3~-500~5~-500,0"
    })
    void aSentinelIsUsualRepeatedAndFarOut(String cells, int warnings) throws IOException {
        assertThat(withY(Reading.unnamed().keepingFillCodes(), cells).notices()).hasSize(warnings);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "$1,234.50~-$2|1234.5|-2",
                "($3.5)~$(4)|-3.5|-4",
                "(1,200.5)~7|-1200.5|7",
                "$5~6|5|6",
                "$ -~$-2|0|-2",
                "1.234,5 \u20AC~-2 \u20AC|1234.5|-2",
                "US$ 3~US$ 4|3|4",
                "USD 3~USD 4|3|4",
                "5%~-0.5 %|5|-0.5",
                "5%~0|5|0",
                "3 kg~4kg|3|4",
                "20\u00B0C~-1\u00B0C|20|-1",
                "2 m/s~1e1 m/s|2|10",
                "7.9*~2#|7.9|2",
                "3[a]~4 (p)|3|4",
                "3 e~4|3|4",
                "3.5A~4|3.5|4",
                "\uFF13\uFF0E\uFF15~4|3.5|4",
                "TRUE~false|1|0"
            })
    void readsDressedNumbers(String cells, double first, double second) throws IOException {
        assertThat(withY(Reading.unnamed(), cells).one(Role.Y).values()).containsExactly(first, second);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "3 kg~4 g",
                "950~1.2K~1.3K",
                "5%~0.05",
                "$3~\u20AC4",
                "TRUE~2",
                "3~4~5x",
                "3~10\u00B2",
                "3~(-4)",
                "1.5D03~2.5D03",
                "3~1-2"
            })
    void refusesMixedUnitsAndLookalikes(String cells) {
        assertThatThrownBy(() -> withY(Reading.unnamed(), cells))
                .hasMessageMatching("line \\d.*(one unit throughout|--na .*)");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "2020Q2|2020-04-01",
                "2020-Q4|2020-10-01",
                "Q3 2020|2020-07-01",
                "3Q2020|2020-07-01",
                "2020-T2|2020-04-01",
                "2020S2|2020-07-01",
                "2020M01|2020-01-01",
                "2020m7|2020-07-01",
                "2020 JAN|2020-01-01",
                "FEB2020|2020-02-01",
                "2020-W01|2019-12-30",
                "2020W53|2020-12-28",
                "2021-W05-3|2021-02-03",
                "01jan2020|2020-01-01",
                "01JAN2020:08:00:00|2020-01-01T08:00:00Z",
                "20200105T083000Z|2020-01-05T08:30:00Z",
                "2020-01-05T08|2020-01-05T08:00:00Z",
                "2020\u5E741\u67085\u65E5|2020-01-05",
                "2020\u5E7411\u6708|2020-11-01",
                "8:15|08:15:00",
                "12:05:30.25 AM|00:05:30.25",
                "26:00|26:00:00",
                "2019~2020 Q2~2020 JUN|2019-01-01~2020-04-01~2020-06-01",
                "Mar 15~Mar 16|2001-03-15~2001-03-16",
                "Dec 30~Dec 31~Jan 1|2001-12-30~2001-12-31~2002-01-01",
                "Jan 02~Jan 01~Dec 31|2002-01-02~2002-01-01~2001-12-31",
                "Feb 28~Feb 29~Mar 01|2000-02-28~2000-02-29~2000-03-01",
                "15-Mar~15-Apr|2001-03-15~2001-04-15",
                "Mar-30~Mar-31~Apr-01|2001-03-30~2001-03-31~2001-04-01",
                "Nov 15~Dec 15~Jan 16|2015-11-01~2015-12-01~2016-01-01",
                "Dec-15~Dec-16|2015-12-01~2016-12-01",
                "Mar 98~Mar 99|1998-03-01~1999-03-01"
            })
    void readsEachFormOfDate(String cells, String expected) throws IOException {
        assertThat(String.join("~", Reading.xAsWritten(withX(Reading.of("t", "y"), "t", cells))))
                .isEqualTo(expected);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "2020Q1~2020Q5",
                "2021-W52~2021-W53",
                "2020M12~2020M13",
                "2020-01-05~1234~2020-01-07",
                "8:15~2020-01-05",
                "Mar 15~Mar 1x"
            })
    void refusesADateThatDoesNotExistOrDoesNotFit(String cells) {
        assertThatThrownBy(() -> withX(Reading.of("t", "y"), "t", cells)).hasMessageStartingWith("line 3");
    }

    @ParameterizedTest
    @CsvSource({
        "date,20010501~20010502,GUESS,2001-05-01",
        "YYYYMM,200105~200106,GUESS,2001-05-01",
        "obs_time,2001050113~2001050114,GUESS,2001-05-01T13:00:00Z",
        "t,20010529~20010530~20010531~20010601,GUESS,2001-05-29",
        "t,200110~200111~200112~200201,GUESS,2001-10-01",
        "id,20010501~20010502~20010503~20010504,GUESS,20010501",
        "date,20010501~20010532,GUESS,20010501",
        "date,20010501~20010502,NUMBERS,20010501",
        "date,20010501~20010502,MEASURED,20010501",
        "time,1600000000~1600000001,GUESS,1600000000",
        "id,20010501~20010502,ANY_DATES,2001-05-01",
        "t,86400~172800,ANY_DATES,1970-01-02",
        "t,1600000000,ANY_DATES,2020-09-13T12:26:40Z",
        "t,1600000000500,ANY_DATES,2020-09-13T12:26:40.500Z",
        "t,1600000000000000000,ANY_DATES,2020-09-13T12:26:40Z",
        "t,43831~43832,ANY_DATES,2020-01-01",
        "t,2020.5~2021,ANY_DATES,2020-07-02"
    })
    void digitsAreDatesOnlyWithSupport(String name, String cells, Request.Digits digits, String first)
            throws IOException {
        assertThat(Reading.xAsWritten(withX(Reading.of(name, "y").digits(digits), name, cells)))
                .first()
                .isEqualTo(first);
    }
}
