# Usage: peer.R METHOD FOLDER. Reads x.bin and y.bin, writes fitted.bin, and prints the best time in milliseconds.
arguments <- commandArgs(trailingOnly = TRUE)
path <- function(name) file.path(arguments[2], name)
doubles <- function(name) readBin(path(name), "double", file.size(path(name)) / 8, endian = "big")
x <- doubles("x.bin")
y <- doubles("y.bin")
predictors <- matrix(x, nrow = length(y), byrow = TRUE)
by_loess <- function(surface) {
  fitted(loess(y ~ predictors, span = 0.3, degree = 1, normalize = FALSE, surface = surface, statistics = "none"))
}
fit <- switch(arguments[1],
  "exact" = function() lowess(x, y, f = 0.3, iter = 3, delta = 0)$y,
  "default" = function() lowess(x, y, f = 0.3, iter = 3)$y,
  "direct" = function() by_loess("direct"),
  "interpolate" = function() by_loess("interpolate"))

best <- Inf
deadline <- Sys.time() + 5
repeat {
  start <- Sys.time()
  result <- fit()
  best <- min(best, as.numeric(Sys.time() - start, units = "secs"))
  if (Sys.time() > deadline || (best < 0.01 && Sys.time() > deadline - 4)) break
}
writeBin(as.vector(result), path("fitted.bin"), endian = "big")
cat(1000 * best, "\n")
