"""JMA's own outlook and observations, and which thresholds they may be set beside. Nothing here forecasts."""
