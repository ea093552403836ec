# Usage: file-to-file.R IN OUT. What `lowess smooth` does, the way an R user would: with R's default approximation.
arguments <- commandArgs(trailingOnly = TRUE)
rows <- read.csv(arguments[1])
rows$fitted <- lowess(rows$x, rows$y, f = 0.3, iter = 3)$y
rows$residual <- rows$y - rows$fitted
write.csv(rows, arguments[2], row.names = FALSE)
