"""Grammars with long names. The first has one conflict."""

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

# Only two columns of these 17 states fit a screen, and a state in the second column has two children.
DECLARATORS = """\
Declaration -> TypeSpecifier DeclaratorList ;
TypeSpecifier -> int | float
DeclaratorList -> DeclaratorList , Declarator | Declarator
Declarator -> identifier OptionalInitializer
OptionalInitializer -> = Expression | ε
Expression -> Expression / number | number
"""
