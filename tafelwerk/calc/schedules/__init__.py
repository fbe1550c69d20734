"""Depreciation and repayment, period by period."""
