"""Stand-ins and generators for tests and benchmarks. Every value that they produce is made up."""
