"""A document as PDF, and what is done to PDFs: booklets and attachments."""

from datetime import datetime

ATTACHMENT_DATE = datetime(2000, 1, 1)
"""PDF/A wants dates on attached files, and the same input is to give the same bytes."""
