"""Speed and memory, as ratios within one run. Run ``python -m benchmarks`` in the checkout."""
