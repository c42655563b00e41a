# limma with a trend, on all samples of a table of protein quantities. Nothing is imputed.
# Rscript limma_designs.R QUANTITIES SAMPLES OUTPUT FORMULA NAME=CONTRAST...

arguments <- commandArgs(trailingOnly = TRUE)
samples <- read.delim(arguments[2], colClasses = "character")
values <- log2(as.matrix(read.delim(arguments[1], row.names = 1, check.names = FALSE)[, samples[[1]]]))
design <- model.matrix(as.formula(arguments[4]), samples)
colnames(design) <- sub("^condition", "", colnames(design))

compare <- function(asked) {
  contrast <- limma::makeContrasts(contrasts = asked[2], levels = design)
  # As a coefficient, the contrast stays exact where values are missing.
  rotated <- limma::contrastAsCoef(design, contrast, first = FALSE)
  fit <- limma::eBayes(limma::lmFit(values, rotated$design), trend = TRUE)
  data.frame(
    comparison = asked[1],
    protein_id = rownames(values),
    log2_fold_change = fit$coefficients[, rotated$coef],
    q_value = p.adjust(fit$p.value[, rotated$coef], "BH")
  )
}

changes <- do.call(rbind, lapply(strsplit(arguments[-(1:4)], "="), compare))
write.table(changes, arguments[3], sep = "\t", quote = FALSE, row.names = FALSE, na = "")
