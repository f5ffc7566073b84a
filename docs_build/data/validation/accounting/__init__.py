"""The sum that must come out: every statement is checked, or else has a reason why not."""
