# Usage: peer.R ANSWER FOLDER METHOD [PERIOD ITERATIONS]. Fits the folder's x.bin and y.bin in turns, as Contender.java describes.
arguments <- commandArgs(trailingOnly = TRUE)
path <- function(name) file.path(arguments[2], name)
doubles <- function(name) readBin(path(name), "double", file.size(path(name)) / 8, endian = "big")
x <- doubles("x.bin")
y <- doubles("y.bin")
predictors <- matrix(x, nrow = length(y), byrow = TRUE)
by_loess <- function(surface) {
  fitted(loess(y ~ predictors, span = 0.3, degree = 1, normalize = FALSE, surface = surface, statistics = "none"))
}
by_stl <- function(period, iterations) {
  inner <- if (iterations > 0) 1 else 2
  stl(ts(y, frequency = period), s.window = 7, s.degree = 1, inner = inner, outer = iterations)$time.series[, "trend"]
}
fit <- switch(arguments[3],
  "stl" = function() by_stl(as.integer(arguments[4]), as.integer(arguments[5])),
  "exact" = function() lowess(x, y, f = 0.3, iter = 3, delta = 0)$y,
  "default" = function() lowess(x, y, f = 0.3, iter = 3)$y,
  "direct" = function() by_loess("direct"),
  "interpolate" = function() by_loess("interpolate"))

now <- function() as.numeric(Sys.time())
requests <- file("stdin", "r")
cat(Sys.getpid(), "\n")
while (length(seconds <- as.numeric(readLines(requests, 1)))) {
  calls <- 0
  start <- now()
  repeat {
    result <- fit()
    calls <- calls + 1
    elapsed <- now() - start
    if (elapsed >= seconds) break
  }
  cat(1000 * elapsed / calls, "\n")
}
writeBin(as.vector(result), arguments[1], endian = "big")
