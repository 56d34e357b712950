"""The memory limit and the progress bar, which `lr` and `tfpl_formulas` share."""
