"""The third stage, and the only one that sees prose: what the text claims of each formula."""
