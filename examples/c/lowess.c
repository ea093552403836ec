/*
 * The exact robust tricube line in linear time, in C99. Ported from docs/fast-port.md and docs/method.md.
 *
 *     cc -std=c99 -O3 -o lowess lowess.c -lm
 *
 * The program answers the requests of conformance/README.md. Define LOWESS_NO_MAIN to have only lowess().
 */
#include <float.h>
#include <math.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
    double span;      /* the share of the rows in a window, unless one of the next two is positive */
    double neighbors;
    double width;
    double cutoff, scale_quantile;
    int iterations;   /* negative for the default: 3, or 0 if every y is 0 or 1 */
    int joins_gaps;   /* 0 for the local fit in any gap */
} lowess_options;

const lowess_options LOWESS_DEFAULTS = {2.0 / 3, 0, 0, 6, 0.5, -1, 1};

#define EQUAL 1e-9 /* distances that agree this well count as equal */
#define POWERS 12

typedef struct { double x, y, prior, w; } row;

/* The moments M and N lie side by side, so that a compiler can take both in one vector. */
typedef struct { double m, n; } pair;
typedef struct { pair moments[POWERS]; double size; } entry;

/* The size is the largest |y - median y| that has weight there. */
typedef struct { double t, h, value, size; int lo, split, hi, is_nearest; } target;

typedef struct {
    row *rows;
    int n;
    double median;
    entry *table;
    double *scratch;
} fit;

static double larger(double a, double b) { return a > b ? a : b; }

static pair plus(pair a, double factor, pair b) { return (pair) {a.m + factor * b.m, a.n + factor * b.n}; }

/* ---- 1. Windows */

static int is_within(const fit *f, int i, double t, double reach) {
    return i >= 0 && i < f->n && fabs(f->rows[i].x - t) < reach;
}

/* Walks the window's ends from where they are to the rows that are less than the reach away. */
static void walk(const fit *f, target *p, double reach) {
    if (p->hi < p->split) p->hi = p->split;
    while (p->lo < p->split && !is_within(f, p->lo, p->t, reach)) p->lo++;
    while (is_within(f, p->lo - 1, p->t, reach)) p->lo--;
    while (p->hi > p->split && !is_within(f, p->hi - 1, p->t, reach)) p->hi--;
    while (is_within(f, p->hi, p->t, reach)) p->hi++;
}

/* The targets are sorted. Keeps one of each, and returns how many that makes. */
static int find_windows(const fit *f, const lowess_options *o, target *targets, int count) {
    const row *r = f->rows;
    int k = (int) fmin(f->n, fmax(2, o->neighbors > 0 ? o->neighbors : floor(o->span * f->n + 1e-7)));
    int first = 0, kept = 0;
    target p = {0};
    for (int j = 0; j < count; j++) {
        if (kept > 0 && targets[j].t == p.t) continue;
        double t = p.t = targets[j].t;
        while (first + k < f->n && (r[first + k].x - t < t - r[first].x || r[first + k].x <= t)) first++;
        p.h = o->width > 0 ? o->width : larger(t - r[first].x, r[first + k - 1].x - t);
        while (p.split < f->n && r[p.split].x < t) p.split++;
        walk(f, &p, p.h * (1 - EQUAL));
        p.is_nearest = p.lo == p.hi;
        if (p.is_nearest) {
            double before = p.split > 0 ? t - r[p.split - 1].x : HUGE_VAL;
            double after = p.split < f->n ? r[p.split].x - t : HUGE_VAL;
            walk(f, &p, nextafter(fmin(before, after) * (1 + EQUAL), HUGE_VAL));
        }
        targets[kept++] = p;
    }
    return kept;
}

/* ---- The direct fit: steps 2 to 5 of the method */

typedef struct { double total, mean, value, gain, size; } line;

static line direct_line(const fit *f, const target *p, int is_robust) {
    const row *r = f->rows;
    double *w = f->scratch, unit = 1 / larger(DBL_MIN, larger(p->t - r[p->lo].x, r[p->hi - 1].x - p->t));
    double mean_e = 0, variance = 0, covariance = 0, rest = 0;
    line l = {0};
    for (int i = p->lo; i < p->hi; i++) {
        double u = p->is_nearest ? 0 : fabs(r[i].x - p->t) / p->h, root = 1 - u * u * u;
        w[i] = root * root * root * (is_robust ? r[i].w : r[i].prior);
        l.total += w[i];
        l.mean += w[i] * r[i].y;
        mean_e += w[i] * ((r[i].x - p->t) * unit);
        if (w[i] > 0) l.size = larger(l.size, fabs(r[i].y - f->median));
    }
    if (l.total == 0) return l;
    l.mean /= l.total;
    mean_e /= l.total;
    for (int i = p->lo; i < p->hi; i++) {
        double e = (r[i].x - p->t) * unit - mean_e, v = w[i] * (r[i].y - l.mean);
        variance += w[i] * e * e;
        covariance += e * v;
        rest += v;
    }
    l.mean += rest / l.total;
    double lever = variance > 1e-12 * (variance + l.total * mean_e * mean_e) ? mean_e / variance : 0;
    l.value = l.mean - lever * covariance;
    for (int i = p->lo; i < p->hi; i++) {
        double share = w[i] * (1 / l.total - lever * ((r[i].x - p->t) * unit - mean_e));
        l.gain += share * share;
    }
    l.gain = sqrt(l.gain);
    return l;
}

static void fit_directly(const fit *f, target *p) {
    line l = direct_line(f, p, 1);
    if (l.total == 0) l = direct_line(f, p, 0);
    p->value = l.gain > 20 && l.gain > 20 * direct_line(f, p, 0).gain ? l.mean : l.value;
    p->size = l.size;
}

/* ---- 3. Running moments */

/* Takes in the rows from one index up to another, in the direction of the step. The first entry is all zeros. */
static void run(const fit *f, entry *out, int from, int to, int step, double origin, double per_h0, double y0) {
    entry sum = {{{0, 0}}, 0};
    *out = sum;
    for (int i = from; i != to; i += step) {
        const row *r = f->rows + i;
        double z = (r->x - origin) * per_h0, z2 = z * z, w = step * r->w;
        pair even = {w, w == 0 ? 0 : w * (r->y - y0)};
        out += step;
        for (int p = 0; p < POWERS; p += 2) {
            out->moments[p] = sum.moments[p] = plus(sum.moments[p], 1, even);
            out->moments[p + 1] = sum.moments[p + 1] = plus(sum.moments[p + 1], z, even);
            even = (pair) {even.m * z2, even.n * z2};
        }
        out->size = sum.size = larger(sum.size, w == 0 ? 0 : fabs(r->y - f->median));
    }
}

/* ---- 4. A target's sums, and 5. whether they can be trusted */

static int fit_from_moments(const entry *lo, const entry *split, const entry *hi, double a, double g, double y0,
                            target *out) {
    static const double C3[] = {1, 3, 3, 1}, C6[] = {1, 6, 15, 20, 15, 6, 1};
    static const double C9[] = {1, 9, 36, 84, 126, 126, 84, 36, 9, 1};
    double g3 = g * g * g, power[10] = {1, a}, even[7], odd[10];
    for (int p = 2; p <= 9; p++) power[p] = power[p / 2] * power[p - p / 2];
    for (int p = 0; p <= 6; p++) even[p] = 3 * g3 * g3 * C6[p] * power[6 - p];
    for (int p = 0; p <= 9; p++) odd[p] = -g3 * g3 * g3 * C9[p] * power[9 - p];
    for (int p = 0; p <= 3; p++) odd[p] -= 3 * g3 * C3[p] * power[3 - p];
    even[0] += 1;
    pair whole[POWERS], sided[POWERS], s[3];
    for (int p = 0; p < POWERS; p++) {
        whole[p] = plus(hi->moments[p], -1, lo->moments[p]);
        sided[p] = plus(plus(hi->moments[p], 1, lo->moments[p]), -2, split->moments[p]);
    }
    for (int j = 0; j < 3; j++) {
        pair of_even = {0, 0}, of_odd = {0, 0};
        for (int p = 0; p <= 6; p++) of_even = plus(of_even, even[p], whole[p + j]);
        for (int p = 0; p <= 9; p++) of_odd = plus(of_odd, odd[p], sided[p + j]);
        s[j] = plus(of_even, 1, of_odd);
    }
    double mean_z = s[1].m / s[0].m, variance = s[2].m - mean_z * s[1].m, lever = mean_z + a;
    out->value = y0 + (s[0].n / s[0].m - lever * (s[1].n - mean_z * s[0].n) / variance);
    out->size = larger(lo->size, hi->size);
    double least = 1e-3 * whole[0].m;
    return s[0].m > least && g * g * variance > least && s[0].m * lever * lever < 399 * variance;
}

/* ---- 2. Groups */

static void fit_group(const fit *f, target *group, int count) {
    double origin = group->t + (group[count - 1].t - group->t) / 2, h0 = group->h, y0 = 0;
    int lo = group->lo, hi = group->hi, common_lo = lo, common_hi = hi, c = group->split;
    for (const target *p = group; p < group + count; p++) {
        if (p->lo < lo) lo = p->lo;
        if (p->hi > hi) hi = p->hi;
        if (p->lo > common_lo) common_lo = p->lo;
        if (p->hi < common_hi) common_hi = p->hi;
    }
    while (c < hi && f->rows[c].x < origin) c++;
    while (common_lo < common_hi && f->rows[common_lo].w == 0) common_lo++;
    if (common_lo < common_hi) y0 = f->rows[common_lo].y;
    entry *table = f->table;
    run(f, table + (c - lo), c, hi, 1, origin, 1 / h0, y0);
    run(f, table + (c - lo), c - 1, lo - 1, -1, origin, 1 / h0, y0);
    for (target *p = group; p < group + count; p++) {
        const entry *left = table + (p->lo - lo), *split = table + (p->split - lo), *right = table + (p->hi - lo);
        if (!fit_from_moments(left, split, right, (origin - p->t) / h0, h0 / p->h, y0, p)) fit_directly(f, p);
    }
}

static void fit_all(const fit *f, target *targets, int count) {
    for (int from = 0, to = 1; from < count; from = to++) {
        if (targets[from].is_nearest) {
            fit_directly(f, targets + from);
            continue;
        }
        for (double least = targets[from].h; to < count && !targets[to].is_nearest; to++) {
            if (targets[to].h < least) least = targets[to].h;
            if (targets[to].t - targets[from].t > least / 2) break;
        }
        fit_group(f, targets + from, to - from);
    }
}

/* ---- Robustness */

/* Moves the values below the pivot to the front, and returns where they end. A branch would be mispredicted. */
static int partition(double *v, int from, int to, double pivot, int or_equal) {
    for (int i = from; i < to; i++) {
        double value = v[i];
        v[i] = v[from];
        v[from] = value;
        from += or_equal ? !(value > pivot) : value < pivot;
    }
    return from;
}

/* By quickselect, which reorders the values. */
static double quantile(double *v, int n, double q) {
    double position = q * (n - 1), next = HUGE_VAL;
    int k = (int) position;
    for (int from = 0, to = n; from <= k;) {
        double pivot = v[from + (int) ((to - from) * 0.618)];
        int below = partition(v, from, to, pivot, 0);
        if (k < below) to = below;
        else from = below > from ? below : partition(v, from, to, pivot, 1);
    }
    for (int i = k + 1; i < n; i++) next = v[i] < next ? v[i] : next;
    return position > k ? v[k] + (position - k) * (next - v[k]) : v[k];
}

/* The places are the distinct x, fitted. Returns 0 to stop. */
static int reweigh(const fit *f, const lowess_options *o, const target *places) {
    const target *p = places;
    int exact = 0;
    for (int i = 0; i < f->n; i++) {
        const row *r = f->rows + i;
        p += r->x != p->t;
        double size = f->scratch[i] = fabs(r->y - p->value), y = fabs(r->y);
        double excess = size - 1e-10 * larger(p->size, fabs(r->y - f->median));
        exact += excess <= 4 * DBL_EPSILON * y && excess <= 4 * (nextafter(y, HUGE_VAL) - y);
    }
    double limit = o->cutoff * quantile(f->scratch, f->n, o->scale_quantile);
    if (exact > o->scale_quantile * f->n + 1e-7 || limit == 0) return 0;
    p = places;
    for (row *r = f->rows; r < f->rows + f->n; r++) {
        p += r->x != p->t;
        double u = (r->y - p->value) / limit, root = larger(0, 1 - u * u);
        r->w = r->prior * root * root;
    }
    return 1;
}

/* ---- The whole fit */

static const char *check(const lowess_options *o, int n, const double *x, const double *y, const double *weights,
                         int count, const double *at) {
    if (!(o->span > 0 && o->span <= 1 && o->scale_quantile > 0 && o->scale_quantile <= 1 && o->cutoff > 0)) {
        return "the span and the scale quantile must be in (0, 1], and the cutoff positive";
    }
    for (int i = 0; i < n; i++) {
        if (fabs(x[i]) > 1e300 || isinf(y[i])) return "x must be within 1e300, and y finite";
        if (weights && (weights[i] < 0 || isinf(weights[i]))) return "a weight must be finite and at least 0";
    }
    for (int j = 0; j < count; j++) {
        if (fabs(at[j]) > 1e300) return "a target must be within 1e300";
    }
    return NULL;
}

typedef struct { double t; int index; } key;

/* The byte at this shift, of an integer that rises with the value. */
static int digit(double value, int shift) {
    uint64_t bits;
    memcpy(&bits, &value, sizeof bits);
    return (bits >> 63 ? ~bits : bits | 1ULL << 63) >> shift & 255;
}

/* Leaves out NaN, and returns how many keys that makes. They need room for twice the values, which a radix sort uses. */
static int sort(const double *values, int n, key *keys) {
    int count = 0;
    for (int i = 0; i < n; i++) {
        if (!isnan(values[i])) keys[count++] = (key) {values[i], i};
    }
    key *from = keys, *to = keys + count, *last; /* an even number of passes ends in the keys */
    for (int shift = 0; shift < 64; shift += 8, last = from, from = to, to = last) {
        int starts[257] = {0};
        for (int i = 0; i < count; i++) starts[digit(from[i].t, shift) + 1]++;
        for (int d = 1; d < 256; d++) starts[d] += starts[d - 1];
        for (int i = 0; i < count; i++) to[starts[digit(from[i].t, shift)]++] = from[i];
    }
    return count;
}

/* Answers the queries between two rows of which one's window lacks the other. Keeps the rest, and returns how many they are. */
static int join_gaps(const fit *f, target *places, int n, key *queries, int count, double *out) {
    int kept = 0;
    for (int j = 0, p = 0; j < count; j++) {
        double t = queries[j].t;
        while (p < n - 1 && places[p].t < t) p++;
        const target *a = places + (p > 0 ? p - 1 : 0), *b = places + p;
        if (t <= a->t || t >= b->t || (a->hi > b->split && b->lo < b->split)) {
            queries[kept++] = queries[j];
            continue;
        }
        if (kept == j) fit_all(f, places, n); /* for the first of them */
        out[queries[j].index] = a->value + (t - a->t) / (b->t - a->t) * (b->value - a->value);
    }
    return kept;
}

static int usual_iterations(const fit *f) {
    for (int i = 0; i < f->n; i++) {
        if (f->rows[i].y != 0 && f->rows[i].y != 1) return 3;
    }
    return 0;
}

static void smooth(fit *f, const lowess_options *o, target *targets, key *queries, int count, double *out) {
    for (int i = 0; i < f->n; i++) f->scratch[i] = f->rows[i].y;
    f->median = quantile(f->scratch, f->n, 0.5);
    for (int i = 0; i < f->n; i++) targets[i].t = f->rows[i].x;
    int places = find_windows(f, o, targets, f->n);
    for (int left = o->iterations < 0 ? usual_iterations(f) : o->iterations; left > 0; left--) {
        fit_all(f, targets, places);
        if (!reweigh(f, o, targets)) break;
    }
    if (o->joins_gaps) count = join_gaps(f, targets, places, queries, count, out);
    int are_rows = count == f->n; /* if so, their windows are known */
    for (int j = 0; are_rows && j < count; j++) are_rows = queries[j].t == f->rows[j].x;
    for (int j = 0; !are_rows && j < count; j++) targets[j].t = queries[j].t;
    fit_all(f, targets, are_rows ? places : find_windows(f, o, targets, count));
    for (int j = 0; j < count; j++) {
        targets += queries[j].t != targets->t;
        out[queries[j].index] = targets->value;
    }
}

/*
 * Writes the curve at `count` targets to `out`; for the fitted values, pass x as the targets. NaN is a missing value,
 * and `weights` may be NULL. Returns NULL, or else why it could not.
 */
const char *lowess(const lowess_options *o, int n, const double *x, const double *y, const double *weights, int count,
                   const double *at, double *out) {
    const char *fault = check(o, n, x, y, weights, count, at);
    if (fault) return fault;
    size_t room = (size_t) n + 1, most = (size_t) (n > count ? n : count) + 1;
    fit f = {malloc(room * sizeof(row)), 0, 0, malloc(room * sizeof(entry)), malloc(room * sizeof(double))};
    target *targets = malloc(most * sizeof *targets);
    key *keys = malloc(2 * most * sizeof *keys);
    if (f.rows && f.table && f.scratch && targets && keys) {
        int present = sort(x, n, keys);
        for (const key *k = keys; k < keys + present; k++) {
            double w = weights ? weights[k->index] : 1;
            if (w > 0 && !isnan(y[k->index])) f.rows[f.n++] = (row) {k->t, y[k->index], w, w};
        }
        if (at != x || count != n) present = sort(at, count, keys);
        for (int j = 0; j < count; j++) out[j] = NAN;
        if (f.n > 0) smooth(&f, o, targets, keys, present, out);
        else fault = "at least one row must have x, y and a positive weight";
    } else {
        fault = "there is not enough memory";
    }
    free(f.rows), free(f.table), free(f.scratch), free(targets), free(keys);
    return fault;
}

/* ---- The protocol */
#ifndef LOWESS_NO_MAIN

enum { X, Y, WEIGHTS, AT, SPAN, NEIGHBORS, WIDTH, CUTOFF, SCALE_QUANTILE, ITERATIONS, BETWEEN, COMMAND, UNKNOWN, LINES };
static const char *const NAMES[] = {"x", "y", "weights", "at", "span", "neighbors", "width", "cutoff",
                                    "scale-quantile", "iterations", "between-rows", "command"};

typedef struct { double *values; int count; } numbers;

static void read_rest_of_line(numbers *line) {
    char word[64];
    while (getchar() == ' ' && scanf("%63s", word) == 1) {
        if ((line->count & (line->count + 1)) == 0) {
            line->values = realloc(line->values, 2 * ((size_t) line->count + 1) * sizeof(double));
        }
        if (!line->values) exit(EXIT_FAILURE);
        line->values[line->count++] = strcmp(word, "local") == 0 ? 1 : strtod(word, NULL); /* any other word is 0 */
    }
}

static double first_or(numbers line, double usual) { return line.count > 0 ? line.values[0] : usual; }

static void answer(numbers *in) {
    lowess_options o = LOWESS_DEFAULTS;
    o.span = first_or(in[SPAN], o.span);
    o.neighbors = first_or(in[NEIGHBORS], o.neighbors);
    o.width = first_or(in[WIDTH], o.width);
    o.cutoff = first_or(in[CUTOFF], o.cutoff);
    o.scale_quantile = first_or(in[SCALE_QUANTILE], o.scale_quantile);
    o.iterations = (int) first_or(in[ITERATIONS], o.iterations);
    o.joins_gaps = in[BETWEEN].count == 0;
    int n = in[X].count, count = in[AT].count;
    double *at = in[AT].values;
    const char *fault = in[Y].count != n || (in[WEIGHTS].count > 0 && in[WEIGHTS].count != n)
        ? "x, y and the weights must be equally long"
        : lowess(&o, n, in[X].values, in[Y].values, in[WEIGHTS].values, count, at, at);
    if (fault) printf("refused %s", fault);
    else printf("fitted");
    for (int j = 0; !fault && j < count; j++) printf(" %.17g", at[j]);
    puts("");
}

int main(void) {
    numbers in[LINES] = {{0}};
    char name[64];
    while (scanf("%63s", name) == 1) {
        int line = 0;
        while (line < UNKNOWN && strcmp(name, NAMES[line]) != 0) line++;
        if (strcmp(name, "end") != 0) {
            read_rest_of_line(in + line);
            continue;
        }
        if (in[UNKNOWN].count > 0 || first_or(in[BETWEEN], 1) != 1) puts("skipped");
        else answer(in);
        puts("end");
        fflush(stdout);
        for (line = 0; line < LINES; line++) free(in[line].values);
        memset(in, 0, sizeof in);
    }
    return 0;
}
#endif
