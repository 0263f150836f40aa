"""The sample pictures, drawn here so that the project holds no binary files."""

from __future__ import annotations

import io
import math

from PIL import Image, ImageDraw, ImageFont

SEA = "#17698f"
WARNING = "#c2571a"
# Drawn large and scaled down, since Pillow does not smooth its edges.
SCALE = 3


def _png(image: Image.Image) -> bytes:
    file = io.BytesIO()
    image.reduce(SCALE).save(file, "PNG")
    return file.getvalue()


def _tide(hour: float) -> float:
    return 2.7 + 2.1 * math.cos((hour - 8.2) * 2 * math.pi / 12.42)


def tide_chart() -> bytes:
    image = Image.new("RGB", (840 * SCALE, 380 * SCALE), "white")
    draw = ImageDraw.Draw(image)
    needed = 2.7

    def point(hour: float, metres: float) -> tuple[float, float]:
        return (56 + hour * 31) * SCALE, (335 - metres * 52) * SCALE

    def label(hour: float, metres: float, text: str, size: int = 12, colour: str = "#55636e") -> None:
        draw.text(point(hour, metres), text, colour, ImageFont.load_default(size * SCALE))

    hours = [minute / 60 for minute in range(24 * 60)]
    for hour in (hour for hour in hours if _tide(hour) >= needed):
        draw.rectangle([point(hour, 5.2), point(hour + 1 / 60, 0)], "#dcf3e4")
    for metres in range(6):
        draw.line([point(0, metres), point(24, metres)], "#dde3e8", SCALE)
        label(-1.1, metres + 0.15, f"{metres} m")
    for hour in range(0, 25, 3):
        label(hour - 0.5, -0.2, f"{hour:02}:00")
    for dash in range(48):
        draw.line([point(dash / 2, needed), point(dash / 2 + 0.3, needed)], WARNING, 2 * SCALE)
    draw.line([point(hour, _tide(hour)) for hour in hours[::5]], SEA, 3 * SCALE, joint="curve")
    label(0, 6.1, "Gull Haven, Saturday", 20, "#14212b")
    label(12.3, needed + 0.4, "Kittiwake needs 2.7 m", 13, WARNING)
    return _png(image)


def _marker(collar: str | None, colour: str) -> bytes:
    image = Image.new("RGBA", (96 * SCALE, 96 * SCALE))
    draw = ImageDraw.Draw(image)
    for radius, fill in [(44, collar), (36, colour), (12, "white")]:
        if fill:
            draw.ellipse([(48 - radius) * SCALE] * 2 + [(48 + radius) * SCALE] * 2, fill)
    return _png(image)


def _berth_pass(revised: bool) -> bytes:
    image = Image.new("RGB", (480 * SCALE, 430 * SCALE), "#e9eff3")
    draw = ImageDraw.Draw(image)

    def box(left: int, top: int, right: int, bottom: int, colour: str) -> None:
        draw.rounded_rectangle([edge * SCALE for edge in (left, top, right, bottom)], 12 * SCALE, colour)

    def label(x: int, y: int, text: str, size: int = 13, colour: str = "#55636e") -> None:
        draw.text((x * SCALE, y * SCALE), text, colour, ImageFont.load_default(size * SCALE))

    box(20, 20, 460, 396, "white")
    box(20, 20, 460, 100, SEA)
    label(48, 36, "Gull Haven", 26, "white")
    label(48, 70, "Berth pass", 14, "#d5e8f1")
    label(48, 124, "BOAT")
    label(48, 142, "Kittiwake", 28, "#14212b")
    label(48, 204, "BERTH")
    label(48, 222, "C14", 72 if revised else 18, "#14212b")
    label(270, 204, "NIGHTS")
    label(270, 222, "Saturday, Sunday", 18, "#14212b")
    if revised:
        box(40, 322, 440, 370, "#fdeee3")
        label(56, 336, "Leave by 11:10 on Monday to clear the bar", 17, WARNING)
    label(24, 406, "Sample mock-up", 11)
    return _png(image)


PICTURES = {
    "berth_pass_mockup_1": lambda: _berth_pass(revised=False),
    "berth_pass_mockup_2": lambda: _berth_pass(revised=True),
    "tide_chart": tide_chart,
    "old_marker": lambda: _marker(None, "#14212b"),
    "new_marker": lambda: _marker("white", WARNING),
}
