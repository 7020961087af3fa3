"""The project's own songs, changed and spliced at random; `song.generate` is the entry point."""
