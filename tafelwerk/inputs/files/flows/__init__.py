"""Files of cash flows, with a column or a line for each alternative."""
