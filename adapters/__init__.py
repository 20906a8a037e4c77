"""Slack, Discord, the terminal, and the entry point that wires them to the core."""
