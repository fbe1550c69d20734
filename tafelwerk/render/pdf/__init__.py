"""A document as PDF, and what is done to PDFs: booklets and attachments."""
