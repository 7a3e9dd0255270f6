package outline

func keyword(name, form, meaning string) Entry {
	return Entry{Name: name, Role: Keyword, Code: form, Text: meaning}
}

func starters() []Entry {
	return []Entry{
		keyword("param", "param NAME = EXPR", "Names a value, which `--set` and `with` can override."),
		keyword("use", `use "PATH" [as NAME | for "TABLE"] [with PARAM = EXPR, …]`,
			"Brings in a file, a `std/` snippet of the library or a URDB tariff in `.json`."),
		keyword("require", "require A <= B [when CONDITION]", "A limit on the plan: a linear comparison, with `<=`, `>=` or `==`."),
	}
}

func clauses() []Entry {
	return []Entry{
		keyword("as", "as NAME", "Renames the file's only declaration. A file with a building and more becomes a site of this name."),
		keyword("for", `for "TABLE"`, "Makes a site of each row of a table. The column `name` names it, and the other columns set its params and attributes."),
		with(),
	}
}

func with() Entry {
	return keyword("with", "with PARAM = EXPR, …", "Sets params: in a `use` those of the file, and in a `scenario` those of this script.")
}

func when() Entry {
	return keyword("when", "when CONDITION", "Limits a rule to some years, as in `when year >= 2035`, or to where one yes-or-no unknown is 1.")
}

func operators() []Entry {
	const choice, chooses = "A if CONDITION else B", "A where the condition holds, and B elsewhere."
	return []Entry{
		keyword("if", choice, chooses),
		keyword("else", choice, chooses),
		keyword("and", "A and B", "Holds where both conditions do."),
		keyword("or", "A or B", "Holds where either condition does."),
		keyword("in", "X in [A, B..C]", "Holds where X is among the values and ranges."),
	}
}

func negation() Entry { return keyword("not", "not CONDITION", "Holds where the condition does not.") }
