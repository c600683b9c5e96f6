"""Link predictors. Each has `fit(net, target, auxiliary)`, `score(pairs)` and `top(k)`."""
