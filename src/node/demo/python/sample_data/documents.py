"""The files that the sample requests attach: pictures, a Markdown note and a PDF."""

from __future__ import annotations

from .files import SAMPLE
from .pictures import PICTURES

# Each line is a font size and its text.
TRIAL_PAGES = [
    [
        (22, "Berth pass: quayside trial"),
        (10, "Sample data for the Slipway demo. The harbour, the boats and the results are made up."),
        (15, "What we tried"),
        (12, "Six skippers showed the pass at Gull Haven, three of them after dark."),
        (12, "The harbour master read each one from the pontoon, about two metres away."),
        (15, "What we found"),
        (12, "Everyone found the boat's name at once."),
        (12, "Four of the six had to hand over the phone before the berth could be read."),
        (12, "Two asked when they had to leave to clear the bar."),
    ],
    [
        (22, "What to change"),
        (12, "1. Make the berth the largest thing on the pass."),
        (12, "2. Show the last safe time to leave."),
        (12, "3. Keep the pass working with no signal."),
    ],
]


def _page_content(lines: list[tuple[int, str]]) -> str:
    commands, height = [], 800
    for size, text in lines:
        height -= round(size * (2.8 if size > 12 else 1.8))
        colour = "0.09 0.41 0.56" if size > 12 else "0.1 0.13 0.17"
        commands.append(f"BT {colour} rg /F1 {size} Tf 64 {height} Td ({text}) Tj ET")
    return "\n".join(commands)


def _pdf(pages: list[list[tuple[int, str]]]) -> bytes:
    """Writes A4 pages of real text, which Pillow cannot: its PDFs hold only pictures."""
    page_ids = [4 + 2 * index for index in range(len(pages))]
    kids = " ".join(f"{page_id} 0 R" for page_id in page_ids)
    objects = [
        "<< /Type /Catalog /Pages 2 0 R >>",
        f"<< /Type /Pages /Kids [{kids}] /Count {len(pages)} /MediaBox [0 0 595 842] >>",
        "<< /Type /Font /Subtype /Type1 /BaseFont /Helvetica /Encoding /WinAnsiEncoding >>",
    ]
    for page_id, content in zip(page_ids, map(_page_content, pages)):
        fonts = "/Resources << /Font << /F1 3 0 R >> >>"
        objects.append(f"<< /Type /Page /Parent 2 0 R {fonts} /Contents {page_id + 1} 0 R >>")
        objects.append(f"<< /Length {len(content)} >>\nstream\n{content}\nendstream")
    size = len(objects) + 1
    body, table = "%PDF-1.4\n", f"xref\n0 {size}\n0000000000 65535 f \n"
    for number, text in enumerate(objects, 1):
        table += f"{len(body):010} 00000 n \n"
        body += f"{number} 0 obj\n{text}\nendobj\n"
    return f"{body}{table}trailer\n<< /Size {size} /Root 1 0 R >>\nstartxref\n{len(body)}\n%%EOF\n".encode()


def sample_file(name: str) -> tuple[bytes, str]:
    """Returns the content and the media type of a picture, a note in sample/notes, or the trial's report."""
    if name in PICTURES:
        return PICTURES[name](), "image/png"
    if name == "trial_report":
        return _pdf(TRIAL_PAGES), "application/pdf"
    return (SAMPLE / "notes" / f"{name}.md.txt").read_text(encoding="utf-8").encode(), "text/markdown"
