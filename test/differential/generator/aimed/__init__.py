"""Kinds of short song that each aim at one thing which an optimiser assumes."""
