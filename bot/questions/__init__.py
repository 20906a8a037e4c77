"""From what people type to a typed question. No language model: this is instant and repeatable."""
