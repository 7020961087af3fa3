"""A seeded generator of valid, terminating songs; `song.generate` is the entry point."""
