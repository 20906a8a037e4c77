"""The platform-agnostic core: text in, a structured reply out."""
