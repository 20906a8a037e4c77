"""Schedules as people write them, in Japanese, English or cron. All are in Japan time."""

from bot.channels.schedule.model import Schedule, ScheduleError
from bot.channels.schedule.reading import parse_schedule, read_schedule
from bot.channels.schedule.splitting import split_schedule

__all__ = ["Schedule", "ScheduleError", "parse_schedule", "read_schedule", "split_schedule"]
