"""Lets the sample data happen in the past."""

from __future__ import annotations

from datetime import datetime, timedelta, tzinfo

from django.utils import timezone

_START = timezone.now()


class _StoppedClock(datetime):
    moment = _START

    @classmethod
    def now(cls, tz: tzinfo | None = None) -> datetime:
        return cls.moment


def hours_before_start(hours: float) -> datetime:
    return _START - timedelta(hours=hours)


def travel(hours_ago: float) -> None:
    """Set the time that Review Board stamps on whatever it saves next."""
    _StoppedClock.moment = hours_before_start(hours_ago)
    # The models keep their own reference to timezone.now, so replace the datetime class that it calls.
    timezone.datetime = _StoppedClock
