"""The sentences that several tabs and exports use."""
