"""Exams: individual problems, their worked solutions, their exports and their marks."""
