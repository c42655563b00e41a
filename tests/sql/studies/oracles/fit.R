# Makes simulated values for the designs of sheets.csv, and what limma and edgeR give for them.
# Run `Rscript fit.R` in this folder.
library(edgeR)
set.seed(14)

sheets <- read.csv("sheets.csv", colClasses = "character")
n <- 40
values <- limma <- counts <- edger <- NULL
for (row in seq_len(nrow(sheets))) {
  study <- sheets$study[row]
  sheet <- data.frame(lapply(Filter(nzchar, sheets[row, -1]), function(x) strsplit(x, "")[[1]]))
  if (!is.null(sheet$age)) sheet$age <- as.numeric(sheet$age)
  size <- nrow(sheet)
  # Patients who lie on one side are the replicates: their samples are averaged, or added up.
  unit <- if (study == "subjects") as.integer(sheet$patient) else seq_len(size)
  units <- sheet[!duplicated(unit), setdiff(names(sheet), if (study == "subjects") "patient"), drop = FALSE]
  units$condition <- relevel(factor(units$condition), "b")
  if (study == "interaction") {
    units <- data.frame(x = units$condition %in% c("a", "b"), y = units$condition %in% c("a", "c"))
    design <- model.matrix(~ x * y, units)
  } else {
    design <- model.matrix(reformulate(names(units)), units)
  }
  tested <- switch(study, interaction = "xTRUE:yTRUE", slope = "age",
    among = paste0("condition", c("a", "c", "d")), "conditiona")
  effects <- (matrix(rnorm(n * ncol(design), 0, 0.3), n) %*% t(design))[, unit]
  effects <- effects + matrix(rnorm(n * max(unit), 0, 0.2), n)[, unit]
  cells <- data.frame(study, protein = c(row(effects)), sample = c(col(effects)))

  # Means of patients, and limma's F, are exact only where samples weigh alike.
  is_even <- study %in% c("subjects", "among")
  weights <- matrix(if (is_even) 1 else round(runif(n * size, 0.3, 4), 1), n, size)
  noise <- matrix(rnorm(n * size), n) / sqrt(weights) * sqrt(6 / rchisq(n, 6))
  y <- round(1:n / 8 + effects + 0.5 * noise * exp(-(1:n) / n), 3)
  for (protein in seq_len(if (is_even) 0 else 20)) y[protein, sample(size, 1 + (size > 10))] <- NA
  values <- rbind(values, na.omit(cbind(cells, y = c(y), weight = c(weights))))
  fit <- if (study == "subjects") lmFit(t(rowsum(t(y), unit)) / 2, design) else lmFit(y, design, weights = weights)
  fit <- eBayes(fit[, tested], trend = TRUE)
  top <- topTable(fit, seq_along(tested), number = n, sort.by = "none", confint = TRUE)
  or_na <- function(x) if (is.null(x)) NA else x
  limma <- rbind(limma, data.frame(study, protein = 1:n, signif(data.frame(
    estimate = or_na(top$logFC), residual_df = fit$df.residual, prior_df = fit$df.prior,
    p_value = top$P.Value, low = or_na(top$CI.L), times_prior = fit$sigma^2 / fit$s2.prior
  ), 7)))

  exposure <- round(runif(size, 0.5, 2), 1)
  seen <- matrix(rnbinom(n * size, mu = (10 + 2 * 1:n) * 2^effects * rep(exposure, each = n), size = 20), n)
  counts <- rbind(counts, cbind(cells, n = c(seen), exposure = rep(exposure, each = n)))
  pooled <- t(rowsum(t(seen), unit))
  offset <- log(c(rowsum(exposure, unit)))
  fixed <- glmLRT(glmFit(pooled, design, 0.05, offset = offset, prior.count = 0), tested)
  dispersion <- estimateDisp(pooled, design, offset = offset)$trended.dispersion
  quasi <- glmQLFTest(glmQLFit(pooled, design, dispersion, offset = offset), tested)
  edger <- rbind(edger, data.frame(study, protein = 1:n, signif(data.frame(
    estimate = or_na(fixed$table$logFC), deviance = fixed$deviance, ratio = fixed$table$LR,
    p_value = quasi$table$PValue
  ), 7)))
}
values <- merge(values, counts, all = TRUE)
for (name in c("values", "limma", "edger")) {
  write.csv(get(name), paste0(name, ".csv"), row.names = FALSE, quote = FALSE, na = "")
}
