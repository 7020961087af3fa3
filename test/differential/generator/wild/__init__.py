"""Songs that put any value into any operation; `song.generate` is the entry point."""
