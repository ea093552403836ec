#!/usr/bin/env Rscript
# Races lowess.c against R's lowess with its default approximation, in one process and in turns. Both sort their rows.
setwd(dirname(sub("--file=", "", grep("^--file=", commandArgs(), value = TRUE))))
wrapper <- tempfile(fileext = ".c")
shared <- tempfile(fileext = .Platform$dynlib.ext)
writeLines(c('#include "lowess.c"',
             "void exact(double *span, int *n, double *x, double *y, double *out) {",
             "    lowess_options options = LOWESS_DEFAULTS;",
             "    options.span = *span;",
             "    lowess(&options, *n, x, y, NULL, *n, x, out);",
             "}"), wrapper)
stopifnot(system2("cc", c("-std=c99 -O3 -DLOWESS_NO_MAIN -I. -shared -fPIC -Wl,-Bsymbolic -o", shared, wrapper, "-lm")) == 0)
dyn.load(shared)
exact <- function(x, y, span) .C("exact", span, length(x), x, y, out = double(length(x)))$out

seconds <- function(job, times) {
  start <- Sys.time()
  for (i in seq_len(times)) job()
  as.numeric(Sys.time() - start, units = "secs") / times
}

set.seed(1)
cat("| x | Span | Rows | The port, ms | R, ms | R / port |\n|---|---|---|---|---|---|\n")
for (shape in c("uniform", "normal")) for (span in c(2 / 3, 0.3, 0.1)) for (n in c(1000, 10000, 100000)) {
  x <- if (shape == "uniform") runif(n, 0, 10) else rnorm(n, 5, 2)
  y <- sin(x) + 0.3 * rnorm(n)
  # R's exact answer takes quadratic time, so the largest size is held only to its approximation.
  wanted <- if (n <= 10000) lowess(x, y, span, delta = 0)$y else lowess(x, y, span)$y
  stopifnot(max(abs(exact(x, y, span)[order(x)] - wanted)) < if (n <= 10000) 1e-6 else 0.05)
  turns <- replicate(9, c(seconds(function() exact(x, y, span), 1e5 / n), seconds(function() lowess(x, y, span), 1e5 / n)))
  cat(sprintf("| %s | %.2f | %d | %.3g | %.3g | %.1f |\n", shape, span, n,
              1000 * median(turns[1, ]), 1000 * median(turns[2, ]), median(turns[2, ] / turns[1, ])))
}
