/* A program that answers the requests of conformance/README.md. lowess.c includes it, unless LOWESS_NO_MAIN is defined. */
#include <limits.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "lowess.h"

enum { X, Y, WEIGHTS, AT, SPAN, NEIGHBORS, WIDTH, CUTOFF, SCALE_QUANTILE, ITERATIONS, BETWEEN, ROWS, COMMAND, UNKNOWN, LINES };
static const char *const NAMES[] = {"x", "y", "weights", "at", "span", "neighbors", "width", "cutoff", "scale-quantile",
                                    "iterations", "between-rows", "rows", "command"};

/* The one word that each of the last three may have. */
static const char *const WORDS[] = {"local", "true", "smooth"};

typedef struct { double *values; int count, is_given; } numbers;

/* Returns whether the port knows the line and its values. */
static int read_rest_of_line(numbers *in, int name) {
    numbers *line = in + name;
    char word[64], *end;
    int is_known = name != UNKNOWN;
    line->is_given = 1;
    while (getchar() == ' ' && scanf("%63s", word) == 1) {
        if ((line->count & (line->count + 1)) == 0) {
            line->values = (double *) realloc(line->values, 2 * ((size_t) line->count + 1) * sizeof(double));
        }
        if (!line->values) exit(EXIT_FAILURE);
        line->values[line->count++] = strtod(word, &end);
        is_known = is_known && (name < BETWEEN ? *end == '\0' : strcmp(word, WORDS[name - BETWEEN]) == 0);
    }
    return is_known;
}

static double first_or(numbers line, double usual) { return line.count > 0 ? line.values[0] : usual; }

static void print_line(const char *name, const double *values, int count) {
    printf("%s", name);
    for (int j = 0; j < count; j++) isnan(values[j]) ? printf(" NaN") : printf(" %.17g", values[j]);
    puts("");
}

/* The options take 0 or a negative number for a setting that is not given, but a request does not. */
static const char *check_request(const numbers *in) {
    double iterations = first_or(in[ITERATIONS], 0);
    if (!(first_or(in[NEIGHBORS], 1) > 0 && first_or(in[WIDTH], 1) > 0)) return "the neighbors and the width must be positive";
    if (!(iterations >= 0 && iterations <= INT_MAX && iterations == floor(iterations))) return "the iterations must be a count";
    if (in[Y].count != in[X].count || (in[WEIGHTS].is_given && in[WEIGHTS].count != in[X].count)) {
        return "x, y and the weights must be equally long";
    }
    return NULL;
}

static void answer(const numbers *in) {
    const char *fault = check_request(in);
    numbers at = in[ROWS].is_given ? in[X] : in[AT];
    int n = in[X].count;
    double *out = (double *) malloc(((size_t) at.count + n + 1) * sizeof(double));
    if (!out) exit(EXIT_FAILURE);
    if (!fault) {
        lowess_options o = LOWESS_DEFAULTS;
        o.span = first_or(in[SPAN], o.span);
        o.neighbors = first_or(in[NEIGHBORS], o.neighbors);
        o.width = first_or(in[WIDTH], o.width);
        o.cutoff = first_or(in[CUTOFF], o.cutoff);
        o.scale_quantile = first_or(in[SCALE_QUANTILE], o.scale_quantile);
        o.iterations = (int) first_or(in[ITERATIONS], o.iterations);
        o.joins_gaps = !in[BETWEEN].is_given;
        fault = lowess_with_robustness(&o, n, in[X].values, in[Y].values, in[WEIGHTS].values, at.count, at.values, out, out + at.count);
    }
    if (fault) printf("refused %s\n", fault);
    else print_line("fitted", out, at.count);
    if (!fault && in[ROWS].is_given) print_line("robustness_weight", out + at.count, n);
    free(out);
}

int main(void) {
    static numbers in[LINES];
    char name[64];
    int is_known = 1;
    while (scanf("%63s", name) == 1) {
        int line = 0;
        while (line < UNKNOWN && strcmp(name, NAMES[line]) != 0) line++;
        if (strcmp(name, "end") != 0) {
            is_known &= read_rest_of_line(in, line);
            continue;
        }
        if (is_known) answer(in);
        else puts("skipped");
        puts("end");
        fflush(stdout);
        for (line = 0; line < LINES; line++) free(in[line].values);
        memset(in, 0, sizeof in);
        is_known = 1;
    }
    return 0;
}
