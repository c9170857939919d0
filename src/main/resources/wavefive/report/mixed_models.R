# Mixed models for the study in this folder. Run it here, with the package lmerTest installed:
#
#     Rscript mixed_models.R
#
# It prints each model and writes mixed_models.csv. Edit a copy, since `wavefive group` replaces this file.
suppressPackageStartupMessages(library(lmerTest))

# Names stay text, even one that looks like a number or is "NA".
read <- function(file) {
  read.csv(file, colClasses = "character", na.strings = character(), fileEncoding = "UTF-8-BOM")
}

# Fits `value` to those factors that vary, with their interaction, and gives the F test of each term.
fit <- function(title, data, factors, random) {
  data <- data[is.finite(data$value), ]
  varying <- Filter(function(name) length(unique(data[[name]])) > 1, factors)
  if (length(varying) == 0) {
    return(NULL)
  }
  model <- reformulate(c(paste(varying, collapse = " * "), sprintf("(1 | %s)", random)), "value")
  cat("\n==", title, "\n")
  tryCatch({
    fitted <- lmer(model, data)
    print(summary(fitted), correlation = FALSE)
    tests <- anova(fitted)
    data.frame(model = title, term = rownames(tests), f = tests$`F value`, df = tests$NumDF,
               error_df = tests$DenDF, p = tests$`Pr(>F)`, listeners = length(unique(data$subject)),
               simulated = any(data$simulated == "TRUE"))
  }, error = function(fault) {
    cat("Not fitted:", conditionMessage(fault), "\n")
    NULL
  })
}

results <- NULL

# Shan and Maddox (2025): metric ~ condition * regressor + (1 | subject), for the conditions that the study compares.
measures <- read("measures.csv")
measures$value <- as.numeric(measures$value)
tests <- read("tests.csv")
pairs <- tests[tests$first_condition != tests$second_condition, ]
if (nrow(pairs) > 0) {
  measures <- measures[measures$condition %in% c(pairs$first_condition, pairs$second_condition), ]
}
for (metric in grep("^(snr$|prediction_r|coherence_)", unique(measures$measure), value = TRUE)) {
  results <- rbind(results, fit(metric, measures[measures$measure == metric, ], c("condition", "regressor"), "subject"))
}

# Shan, Cappelloni and Maddox (2024): correlation ~ regressor + (1 | subject) + (1 | channel).
channels <- read("cortex_correlations.csv")
channels$value <- as.numeric(channels$r)
for (pair in split(channels, paste(channels$first, channels$second, sep = " and "))) {
  title <- paste("cortical correlation of", pair$first[1], "and", pair$second[1])
  results <- rbind(results, fit(title, pair, "regressor", c("subject", "channel")))
}

if (is.null(results)) {
  cat("No model was fitted. One needs several listeners, and two conditions or regressors.\n")
  unlink("mixed_models.csv")
} else {
  write.csv(results, "mixed_models.csv", row.names = FALSE, fileEncoding = "UTF-8")
}
