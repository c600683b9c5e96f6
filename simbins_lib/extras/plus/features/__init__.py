"""What describes a pair of nodes. `table.py` lists the features."""
