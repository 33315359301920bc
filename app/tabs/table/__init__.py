"""The Table tab shows ACTION and GOTO."""
