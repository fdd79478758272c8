"""A cracked body: its dimensions, its cracks, its loads and the calls that give K."""
