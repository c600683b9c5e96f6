"""The steps of a fit: the training set, the additive model, the trees and the calibration."""

__all__: list[str] = []
