package summary

import "strings"

// flagOf turns each option that a message of the library can name into the flag that sets it.
var flagOf = strings.NewReplacer(
	"Options.Depth", "--depth",
	"Options.Keep", "--keep",
	"Options.Queries", "--query",
	"ReadOptions.Base", "--base",
	"ReadOptions.Columns", "--columns",
	"ReadOptions.Data", "--data",
	"ReadOptions.DegreeProperty", "--degree-property",
	"ReadOptions.Encoding", "--encoding",
	"ReadOptions.Ignore", "--ignore",
	"ReadOptions.Infer", "--infer",
	"ReadOptions.Only", "--only",
	"ReadOptions.Round", "--round",
	"Source.Format", "--from",
	"WriteOptions.Degrees", "--degrees",
	"WriteOptions.Format", "--to",
)

// WithFlags words a message of the library for the command line. The library knows no flags, and
// so its advice names the fields of its options.
func WithFlags(message string) string { return flagOf.Replace(message) }
