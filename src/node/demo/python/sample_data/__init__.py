"""Turns the files in ../../sample into a Git repository and its review requests."""
