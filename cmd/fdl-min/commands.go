package main

// A command is a row of the help, and what it does.
type command struct {
	name, operands string
	purpose        string
	flags          string // the long names of those that it takes, apart by blanks
	examples       []string
	run            func(r *run, operands []string) error
}

const (
	readFlags    = "from base columns degree-property round only ignore data "
	featureFlags = "counting inverse keep "
	commonFlags  = "output quiet threads help version"
)

// commands lists the default first.
var commands = []*command{
	{
		"minimize", "FILE...", "the smallest interpretation that no concept tells from the input",
		featureFlags + readFlags + "to degrees map no-aliases json stats " + commonFlags,
		[]string{
			"fdl-min hotels.ttl -o small.ttl",
			"fdl-min --counting --ignore :email people.owl -o small.owl --map dropped.tsv",
			"fdl-min --round 1 scores.tsv.gz -o classes.html",
		},
		(*run).minimize,
	},
	{
		"classes", "FILE...", "one line a class of indiscernible individuals, the largest first",
		featureFlags + "depth no-singletons " + readFlags + "to json stats " + commonFlags,
		[]string{"fdl-min classes --no-singletons hotels.ttl", "fdl-min classes --depth 1 --json hotels.ttl"},
		(*run).classes,
	},
	{
		"compare", "A B FILE...", "indiscernible (exit 0) or not (exit 1); if not, a concept that shows it",
		featureFlags + "depth " + readFlags + "json stats " + commonFlags,
		[]string{"fdl-min compare ann bob kb.ttl", "fdl-min compare --inverse a:x b:x first.ttl second.ttl"},
		(*run).compare,
	},
	{
		"eval", "CONCEPT FILE...", "name and value of each individual with a value above 0",
		"logic " + readFlags + "json " + commonFlags,
		[]string{"fdl-min eval 'likes some Wine' kb.ttl", "fdl-min eval --logic product '(Cook and likes min 2 Thing) >= 0.5' kb.ttl"},
		(*run).eval,
	},
	{
		"verify", "ORIGINAL... RESULT", "checks a result of minimize by a second, simple method (exit 1 if wrong)",
		featureFlags + readFlags + "map no-aliases json " + commonFlags,
		[]string{"fdl-min verify hotels.ttl small.ttl", "fdl-min verify --counting --map dropped.tsv hotels.ttl small.ttl"},
		(*run).verify,
	},
	{
		"reduce", "FILE...", "drops the individuals that an open-world reasoner does not need",
		"keep " + readFlags + "to degrees map json stats " + commonFlags,
		[]string{"fdl-min reduce kb.fdl -o small.fdl --map dropped.tsv", "fdl-min reduce --keep :ann --data keep tbox.owl abox.ttl -o small.owl"},
		(*run).reduce,
	},
	{
		"expand", "--map FILE [ANSWERS]", "copies a reasoner's answers (stdin) to the dropped names",
		"map " + commonFlags,
		[]string{"fuzzydl small.fdl | fdl-min expand --map dropped.tsv"},
		(*run).expand,
	},
	{
		"convert", "FILE...", "the same statements in another syntax",
		readFlags + "to degrees " + commonFlags,
		[]string{"fdl-min convert hotels.owx -o hotels.ttl", "fdl-min convert --degrees fuzzy-owl2 scores.csv -o scores.owl"},
		(*run).convert,
	},
	{
		"completion", "SHELL", "prints the completion script for bash, zsh or fish",
		"output help version", []string{"source <(fdl-min completion bash)"}, (*run).completion,
	},
	{
		"manual", "", "prints the manual page",
		"output help version", []string{"fdl-min manual | man -l -"}, (*run).manual,
	},
}
