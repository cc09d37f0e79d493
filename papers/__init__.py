"""Published results, each reproduced by one command. See README.md."""
