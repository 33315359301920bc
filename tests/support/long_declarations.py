"""A grammar with long names and one conflict."""

DECLARATIONS = """\
translation_unit -> declaration_list
declaration_list -> declaration_list declaration | ε
declaration -> storage_class type_specifier identifier optional_initializer ;
storage_class -> static | extern | ε
type_specifier -> int | float | type_specifier *
optional_initializer -> = assignment_expression | ε
assignment_expression -> assignment_expression + assignment_expression | identifier | number
"""
TWO_DECLARATIONS = "static int * identifier = number + identifier + number ; float identifier ;"
