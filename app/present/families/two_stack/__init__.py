"""The wording of the two-stack methods, whose items have contexts and whose states can postpone a reduce."""
