"""The ablation, comparison and anytime benchmarks. Start them with jmh/run."""
