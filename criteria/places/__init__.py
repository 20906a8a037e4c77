"""Places: from what people type to the warning areas of JMA."""
