"""Speed and memory, measured against their targets. Run all with `python -m benchmarks`, or name some."""
