"""Discord, by application commands and with no privileged intent."""
