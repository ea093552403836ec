/*
 * The exact robust tricube line in linear time, in C99. Ported from docs/fast-port.md and docs/method.md.
 *
 *     cc -std=c99 -O3 -o lowess lowess.c -lm
 *
 * The program answers the requests of conformance/README.md. Define LOWESS_NO_MAIN to have only the functions of lowess.h.
 */
#include "lowess.h"

#include <float.h>
#include <math.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

const lowess_options LOWESS_DEFAULTS = {2.0 / 3, 0, 0, 6, 0.5, -1, 1};

#define EQUAL 1e-9 /* distances that agree this well count as equal */
#define POWERS 12
#define LEAF_ROWS 16 /* a run of so many rows is not halved */

/* w is the prior weight times the robustness weight. */
typedef struct { double x, y, prior, robustness, w; int index; } row;

/* The moments M and N lie side by side, so that a compiler can take both in one vector. */
typedef struct { double m, n; } pair;
typedef struct { pair moments[POWERS]; double size; } entry;

/* The size is the largest |y - median y| that has weight there. */
typedef struct { double t, h, value, size; int lo, split, hi, is_nearest; } target;

/* A run of rows, with its moments about its own weighted means. The center is measured from its first row. */
typedef struct { pair moments[POWERS]; double center, mean, heaviest, size; int pass; } node;

/* A row or a node under a target's kernel: its weight, its means of the offset and of y, and its sums about those. */
typedef struct { double w, e, y, variance, covariance, heaviest, size; } part;

typedef struct {
    row *rows;
    int n, pass;    /* passes count from 1, which has the prior weights */
    double median;
    entry *table;
    node *trees[2]; /* under the prior weights, and under those of this pass */
    part *parts;
    double *scratch;
} fit;

static double larger(double a, double b) { return a > b ? a : b; }

static pair plus(pair a, double factor, pair b) {
    pair sum = {a.m + factor * b.m, a.n + factor * b.n};
    return sum;
}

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
    target p = {0, 0, 0, 0, 0, 0, 0, 0};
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

/* ---- 6. Nodes */

/* One target's walk through a tree. Offsets are in units of its furthest row. */
typedef struct { const fit *f; const target *p; int is_robust, by_rows, count; double per_unit; } walker;

static double weight_of(const walker *k, int i) { return k->is_robust ? k->f->rows[i].w : k->f->rows[i].prior; }

static double tricube(const target *p, double distance) {
    double u = p->is_nearest ? 0 : distance / p->h, root = 1 - u * u * u;
    return root * root * root;
}

/* Node i has the rows [from, to). It is made when a pass first needs it. */
static const node *node_at(const walker *k, size_t index, int from, int to) {
    const row *r = k->f->rows;
    node *v = k->f->trees[k->is_robust] + index;
    int pass = k->is_robust ? k->f->pass : 1;
    if (v->pass == pass) return v;
    double total = 0, per_width = 1 / larger(DBL_MIN, r[to - 1].x - r[from].x);
    memset(v, 0, sizeof *v);
    v->pass = pass;
    for (int i = from; i < to; i++) {
        double w = weight_of(k, i);
        if (w == 0) continue;
        total += w;
        v->center += w / total * ((r[i].x - r[from].x) - v->center);
        v->mean += w / total * (r[i].y - v->mean);
        v->heaviest = larger(v->heaviest, w);
        v->size = larger(v->size, fabs(r[i].y - k->f->median));
    }
    for (int i = from; i < to; i++) {
        double w = weight_of(k, i), d = ((r[i].x - r[from].x) - v->center) * per_width, power = 1;
        pair own = {w, w * (r[i].y - v->mean)};
        for (int p = 0; w > 0 && p < POWERS; p++, power *= d) v->moments[p] = plus(v->moments[p], power, own);
    }
    return v;
}

/* Over a node, the tricube is the cube of a cubic in the distance from its center. */
static part part_of_node(const walker *k, const node *v, double first, double last) {
    const target *p = k->p;
    double e = (first - p->t) + v->center, width = last - first, cube[10] = {1};
    double u = p->is_nearest ? 0 : fabs(e) / p->h, s = p->is_nearest ? 0 : (first < p->t ? -width : width) / p->h;
    double root[4] = {1 - u * u * u, -3 * u * u * s, -3 * u * s * s, -s * s * s};
    for (int degree = 3; degree <= 9; degree += 3) {
        for (int q = degree; q >= 0; q--) {
            cube[q] *= root[0];
            for (int j = 1; j <= 3 && j <= q; j++) cube[q] += root[j] * cube[q - j];
        }
    }
    pair sums[3] = {{0, 0}, {0, 0}, {0, 0}};
    for (int q = 0; q <= 9; q++) {
        for (int j = 0; j < 3; j++) sums[j] = plus(sums[j], cube[q], v->moments[q + j]);
    }
    double shift = sums[1].m / sums[0].m, scale = width * k->per_unit;
    part whole = {sums[0].m, e * k->per_unit + shift * scale, v->mean + sums[0].n / sums[0].m,
                  larger(0, sums[2].m - shift * sums[1].m) * scale * scale, (sums[1].n - shift * sums[0].n) * scale,
                  v->heaviest * tricube(p, larger(first - p->t, p->t - last)), v->size};
    return whole;
}

/* Lists the parts of the window within these rows. A node is taken whole if it lies on one side, and its width from the edge. */
static void gather(walker *k, size_t index, int from, int to) {
    const target *p = k->p;
    const row *r = k->f->rows;
    if (to <= p->lo || from >= p->hi) return;
    if (from >= p->lo && to <= p->hi) {
        double first = r[from].x, last = r[to - 1].x, room = p->h - larger(p->t - first, last - p->t);
        const node *v = node_at(k, index, from, to);
        if (v->heaviest == 0) return;
        if (!k->by_rows && (to <= p->split || from >= p->split) && (p->is_nearest || last - first <= room)) {
            part whole = part_of_node(k, v, first, last);
            if (whole.w > 0) k->f->parts[k->count++] = whole;
            return;
        }
    }
    if (to - from > LEAF_ROWS) {
        gather(k, 2 * index, from, from + (to - from) / 2);
        gather(k, 2 * index + 1, from + (to - from) / 2, to);
        return;
    }
    for (int i = from > p->lo ? from : p->lo; i < to && i < p->hi; i++) {
        double w = tricube(p, fabs(r[i].x - p->t)) * weight_of(k, i);
        part one = {w, (r[i].x - p->t) * k->per_unit, r[i].y, 0, 0, w, fabs(r[i].y - k->f->median)};
        if (w > 0) k->f->parts[k->count++] = one;
    }
}

/* ---- The careful fit: steps 2 to 5 of the method */

/* The gain is exact by rows, and else at least the true one. */
typedef struct { double total, mean, value, gain, size; } line;

static line careful_line(const fit *f, const target *p, int is_robust, int by_rows) {
    double furthest = larger(p->t - f->rows[p->lo].x, f->rows[p->hi - 1].x - p->t);
    double mean_e = 0, variance = 0, covariance = 0, rest = 0;
    walker k = {f, p, is_robust, by_rows, 0, 1 / larger(DBL_MIN, furthest)};
    line l = {0, 0, 0, 0, 0};
    gather(&k, 1, 0, f->n);
    const part *end = f->parts + k.count;
    for (const part *a = f->parts; a < end; a++) {
        l.total += a->w;
        l.mean += a->w * a->y;
        mean_e += a->w * a->e;
        l.size = larger(l.size, a->size);
    }
    if (l.total == 0) return l;
    l.mean /= l.total;
    mean_e /= l.total;
    for (const part *a = f->parts; a < end; a++) {
        double e = a->e - mean_e, v = a->w * (a->y - l.mean);
        variance += a->variance + a->w * e * e;
        covariance += a->covariance + e * v;
        rest += v;
    }
    l.mean += rest / l.total;
    double lever = variance > 1e-12 * (variance + l.total * mean_e * mean_e) ? mean_e / variance : 0;
    l.value = l.mean - lever * covariance;
    for (const part *a = f->parts; a < end; a++) {
        double share = 1 / l.total - lever * (a->e - mean_e);
        l.gain += (a->heaviest * share) * (a->w * share) + (a->heaviest * lever) * (a->variance * lever);
    }
    l.gain = sqrt(l.gain);
    return l;
}

/* Bounds on the gains nearly always settle it. */
static int is_sliver(const fit *f, const target *p, double most_gain) {
    double gain = most_gain > 20 ? careful_line(f, p, 1, 1).gain : 0;
    return gain > 20 && (gain > 20 * careful_line(f, p, 0, 0).gain || gain > 20 * careful_line(f, p, 0, 1).gain);
}

static void fit_carefully(const fit *f, target *p) {
    line l = careful_line(f, p, f->pass > 1, 0);
    int is_robust = f->pass > 1 && l.total > 0;
    if (l.total == 0) l = careful_line(f, p, 0, 0);
    p->value = is_robust && is_sliver(f, p, l.gain) ? l.mean : l.value;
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
            even.m *= z2, even.n *= z2;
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
        if (!fit_from_moments(left, split, right, (origin - p->t) / h0, h0 / p->h, y0, p)) fit_carefully(f, p);
    }
}

static void fit_all(const fit *f, target *targets, int count) {
    for (int from = 0, to = 1; from < count; from = to++) {
        if (targets[from].is_nearest) {
            fit_carefully(f, targets + from);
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
static int reweigh(fit *f, const lowess_options *o, const target *places) {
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
        r->robustness = root * root;
        r->w = r->prior * r->robustness;
    }
    f->pass++;
    return 1;
}

/* ---- The whole fit */

static const char *check(const lowess_options *o, int n, const double *x, const double *y, const double *weights,
                         int count, const double *at) {
    if (!(o->span > 0 && o->span <= 1 && o->scale_quantile > 0 && o->scale_quantile <= 1 && o->cutoff > 0)) {
        return "the span and the scale quantile must be in (0, 1], and the cutoff positive";
    }
    if (!(o->width >= 0 && o->neighbors >= 0 && o->neighbors == floor(o->neighbors)) || isinf(o->width) || isinf(o->cutoff)) {
        return "the neighbors must be a count, and the width and the cutoff finite and not negative";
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
    return (int) ((bits >> 63 ? ~bits : bits | 1ULL << 63) >> shift & 255);
}

/* Leaves out NaN, and returns how many keys that makes. They need room for twice the values, which a radix sort uses. */
static int sort(const double *values, int n, key *keys) {
    int count = 0;
    for (int i = 0; i < n; i++) {
        key own = {values[i], i};
        if (!isnan(own.t)) keys[count++] = own;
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

/* Takes the rows that take part, in the order of x. Leaves the keys of x, and returns how many they are. */
static int take_rows(fit *f, int n, const double *x, const double *y, const double *weights, key *keys) {
    int present = sort(x, n, keys);
    for (const key *k = keys; k < keys + present; k++) {
        double w = weights ? weights[k->index] : 1;
        row own = {k->t, y[k->index], w, 1, w, k->index};
        if (w > 0 && !isnan(own.y)) f->rows[f->n++] = own;
    }
    return present;
}

const char *lowess_with_robustness(const lowess_options *o, int n, const double *x, const double *y,
                                   const double *weights, int count, const double *at, double *out, double *robustness) {
    const char *fault = check(o, n, x, y, weights, count, at);
    if (fault) return fault;
    size_t room = (size_t) n + 1, most = (size_t) (n > count ? n : count) + 1, nodes = 4 * (room / LEAF_ROWS + 1);
    fit f = {(row *) malloc(room * sizeof(row)), 0, 1, 0, (entry *) malloc(room * sizeof(entry)),
             {(node *) calloc(nodes, sizeof(node)), (node *) calloc(nodes, sizeof(node))},
             (part *) malloc(room * sizeof(part)), (double *) malloc(room * sizeof(double))};
    target *targets = (target *) malloc(most * sizeof *targets);
    key *keys = (key *) malloc(2 * most * sizeof *keys);
    if (f.rows && f.table && f.trees[0] && f.trees[1] && f.parts && f.scratch && targets && keys) {
        int present = take_rows(&f, n, x, y, weights, keys);
        fault = f.n > 0 ? NULL : "at least one row must have x, y and a positive weight";
        if (!fault) {
            if (at != x || count != n) present = sort(at, count, keys);
            for (int i = 0; robustness && i < n; i++) robustness[i] = isnan(x[i] + y[i]) || (weights && isnan(weights[i])) ? NAN : 1;
            for (int j = 0; j < count; j++) out[j] = NAN;
            smooth(&f, o, targets, keys, present, out);
            for (int i = 0; robustness && i < f.n; i++) robustness[f.rows[i].index] = f.rows[i].robustness;
        }
    } else {
        fault = "there is not enough memory";
    }
    free(f.rows), free(f.table), free(f.trees[0]), free(f.trees[1]), free(f.parts), free(f.scratch), free(targets), free(keys);
    return fault;
}

const char *lowess(const lowess_options *o, int n, const double *x, const double *y, const double *weights, int count,
                   const double *at, double *out) {
    return lowess_with_robustness(o, n, x, y, weights, count, at, out, NULL);
}

#ifndef LOWESS_NO_MAIN
#include "protocol.c"
#endif
