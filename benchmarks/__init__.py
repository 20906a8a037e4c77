"""Measurements for docs/performance.md. Every table and annex that they load is generated: its values are made up."""
