"""Cash-flow diagrams: a line of time, with an arrow for each sum that is received or paid."""
