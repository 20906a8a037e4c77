"""Channels: their subscriptions, what triggers a post, and the outbox that delivers it."""
