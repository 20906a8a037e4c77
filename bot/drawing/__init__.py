"""Drawing with matplotlib. Only the process that `bot.charts` starts imports this."""
