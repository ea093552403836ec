/* The exact robust tricube line in linear time. It compiles as C99 and as C++, and keeps no state between calls. */
#ifndef LOWESS_H
#define LOWESS_H

#ifdef __cplusplus
extern "C" {
#endif

typedef struct {
    double span;      /* the share of the rows in a window, unless one of the next two is positive */
    double neighbors; /* or 0 */
    double width;     /* or 0 */
    double cutoff, scale_quantile;
    int iterations;   /* negative for the default: 3, or 0 if every y is 0 or 1 */
    int joins_gaps;   /* 0 for the local fit in any gap */
} lowess_options;

extern const lowess_options LOWESS_DEFAULTS;

/*
 * Writes the curve at `count` targets to `out`; for the fitted values, pass x as the targets. NaN is a missing value,
 * and `weights` may be NULL. Returns NULL, or else why it could not.
 */
const char *lowess(const lowess_options *options, int n, const double *x, const double *y, const double *weights,
                   int count, const double *at, double *out);

/*
 * The same. Unless `robustness` is NULL, it gets the final robustness weight of each of the n rows: 0 if the row was
 * rejected, 1 if it was never weighed, and NaN if it has a missing value.
 */
const char *lowess_with_robustness(const lowess_options *options, int n, const double *x, const double *y,
                                   const double *weights, int count, const double *at, double *out, double *robustness);

#ifdef __cplusplus
}
#endif
#endif
