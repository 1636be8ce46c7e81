# The three workloads in vectorised base R, by the same methods as peers.py.

set.seed(1)

simulated_map <- function(grid = 64, steps = 10000, r = 1, k = 100) {
  middles <- (seq_len(grid) - 0.5) / grid
  a12 <- rep(middles, grid)
  a21 <- rep(middles, each = grid)
  n1 <- k * (1 - a12) / (1 - a12 * a21)
  n2 <- k * (1 - a21) / (1 - a12 * a21)
  z <- matrix(rnorm(2 * steps), 2)
  s1 <- s2 <- q1 <- q2 <- p <- 0
  for (t in seq_len(steps)) {
    next1 <- n1 * (1 + r - r / k * (n1 + a12 * n2)) + z[1, t]
    next2 <- n2 * (1 + r - r / k * (n2 + a21 * n1)) + z[2, t]
    n1 <- next1 * (n1 > 0 & next1 > 0)
    n2 <- next2 * (n2 > 0 & next2 > 0)
    s1 <- s1 + n1
    s2 <- s2 + n2
    q1 <- q1 + n1 * n1
    q2 <- q2 + n2 * n2
    p <- p + n1 * n2
  }
  median((q1 + q2 + 2 * p - (s1 + s2)^2 / steps) / (steps - 1))
}

matrices <- function(reps = 300, size = 150) {
  mean(replicate(reps, {
    alpha <- matrix(runif(size * size, 0, 0.1), size)
    diag(alpha) <- 1
    n <- solve(alpha, rep(1, size), tol = 0)
    all(n > 0) && max(Re(eigen(-n * alpha, symmetric = FALSE, only.values = TRUE)$values)) < 0
  }))
}

communities <- function(reps = 2000, m = 12, steps = 1000, alpha = 0.5) {
  crowd <- 1 + (m - 1) * alpha
  share <- (matrix(alpha, m, m) + (1 - alpha) * diag(m)) / crowd
  r <- t(replicate(reps, {
    repeat {
      rates <- runif(m, 0.5, 3.5)
      pulls <- eigen(tcrossprod(sqrt(rates)) * share, symmetric = TRUE, only.values = TRUE)$values
      if (max(abs(1 - pulls)) < 0.95) break
    }
    rates
  }))
  n <- matrix(1 / m, reps, m)
  total <- rowSums(n)
  totals <- matrix(0, reps, steps)
  for (t in seq_len(steps)) {
    n <- n * exp(r * (1 - total * (alpha * m / crowd) - n * ((1 - alpha) * m / crowd)) + rnorm(reps * m, sd = 0.1))
    totals[, t] <- total <- rowSums(n)
  }
  late <- totals[, (steps / 2 + 1):steps]
  median(1 / sqrt(rowSums((late - rowMeans(late))^2) / (ncol(late) - 1)))
}
