"""Logistic regression with a Gaussian prior, and its approximate leave-one-out predictions."""

import numpy as np

MOST_NEWTON_STEPS = 100
CONVERGED = 1e-4  # the fall in the loss that one more step promises


def logistic_fit(
    rows: np.ndarray, is_link: np.ndarray, weights: np.ndarray, mean: np.ndarray, prior: np.ndarray
) -> tuple[np.ndarray, np.ndarray]:
    """The likeliest coefficients of the rows, by Newton's method, under a prior mean and precision.

    Also returns each pair's log odds. A link's are those of a fit without it, to one Newton step,
    since a missing link is not seen as one. Non-links are seen, so theirs stay.
    """
    from scipy import linalg
    from scipy.special import expit

    def loss(coefficients: np.ndarray) -> float:
        log_odds = coefficients @ rows
        surprise = np.logaddexp(0, np.where(is_link, -log_odds, log_odds))
        gap = coefficients - mean
        return weights @ surprise + gap @ prior @ gap / 2

    coefficients = mean.copy()
    current_loss = loss(coefficients)
    rough_rows = rows.astype(np.float32)  # the Hessian only steers, and is most of the work
    for _ in range(MOST_NEWTON_STEPS):
        chance = expit(coefficients @ rows)
        error = weights * (chance - is_link)
        curvature = weights * chance * (1 - chance)
        scaled = rough_rows * np.sqrt(curvature, dtype=np.float32)
        hessian = linalg.lu_factor(scaled @ scaled.T + prior, check_finite=False)
        gradient = rows @ error + prior @ (coefficients - mean)
        step = linalg.lu_solve(hessian, gradient)
        if abs(gradient @ step) < CONVERGED:
            break
        while (trial_loss := loss(coefficients - step)) > current_loss:
            step /= 2
        coefficients = coefficients - step
        current_loss = trial_loss

    links = rows[:, is_link]
    leverage = (linalg.lu_solve(hessian, links) * links).sum(axis=0)
    log_odds = coefficients @ rows
    log_odds[is_link] += leverage * error[is_link] / (1 - leverage * curvature[is_link])
    return coefficients, log_odds
