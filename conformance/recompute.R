#!/usr/bin/env Rscript
# Recomputes every figure in cases.csv whose source is R, and fails if one differs. Needs the quantreg package.
setwd(dirname(sub("--file=", "", grep("^--file=", commandArgs(), value = TRUE))))

by_lowess <- function(case, data, at) {
  x <- data[[case$x]]
  smooth <- lowess(x, data[[case$y]], f = case$span, iter = case$iterations, delta = 0)
  list(fitted = smooth$y[match(x, smooth$x)])
}

by_loess <- function(case, data, at) {
  data$prior <- if (case$weights == "") 1 else data[[case$weights]]
  model <- loess(reformulate(strsplit(case$x, ",")[[1]], case$y), data, weights = prior, span = case$span,
                 degree = if (is.na(case$degree)) 1 else case$degree,
                 normalize = FALSE, surface = "direct", statistics = "exact")
  prediction <- predict(model, at, se = TRUE)
  list(fitted = prediction$fit, se = prediction$se.fit)
}

by_quantreg <- function(case, data, at) {
  list(fitted = sapply(at[[case$x]], function(target) {
    offset <- data[[case$x]] - target
    bandwidth <- sort(abs(offset))[floor(case$span * length(offset) + 1e-7)]
    near <- abs(offset) < bandwidth
    weights <- (1 - (abs(offset[near]) / bandwidth)^3)^3
    quantreg::rq.wfit(cbind(1, offset[near]), data[[case$y]][near], case$quantile, weights)$coefficients[[1]]
  }))
}

cases <- read.csv("cases.csv")
cases <- cases[startsWith(cases$source, "R "), ]
failed <- 0
for (i in seq_len(nrow(cases))) {
  case <- cases[i, ]
  data <- read.csv(case$input)
  peer <- if (grepl("lowess", case$source)) by_lowess else if (grepl("loess", case$source)) by_loess else by_quantreg
  got <- peer(case, data, if (case$at == "") data else read.csv(case$at))
  expected <- read.csv(file.path("expected", paste0(case$name, ".csv")))
  errors <- sapply(names(expected)[-1], function(column) {
    wanted <- expected[[column]]
    max(abs(got[[column]][expected$row] - wanted)) / max(abs(wanted - median(wanted)))
  })
  if (!isTRUE(max(errors) <= case$tolerance)) {
    failed <- failed + 1
    cat(sprintf("%s is off by %g\n", case$name, max(errors)))
  }
}
cat(sprintf("R: %d passed, %d failed\n", nrow(cases) - failed, failed))
quit(status = as.integer(failed > 0 || nrow(cases) == 0))
