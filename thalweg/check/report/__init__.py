"""The last stage: findings as objects, as text and as a page."""
