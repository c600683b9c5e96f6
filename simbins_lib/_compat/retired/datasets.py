"""What `simbins_lib.datasets` has lost."""

BUNDLED = "cs-aarhus"
