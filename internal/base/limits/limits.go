// Package limits holds the bounds past which input is refused. They guard memory and
// the stack against damaged or hostile files, and lie well above what real files need.
// docs/formats.md lists them for users.
package limits

const (
	// Depth bounds the nesting of brackets, elements and expressions in a file.
	Depth = 10_000

	// Token bounds the bytes of one name, string, cell or run of XML text.
	Token = 64 << 20

	// ExpansionFloor is how many bytes XML entities or decompression may always yield.
	// Beyond it they may yield ExpansionRatio bytes for each byte read.
	ExpansionFloor = 256 << 20
	// ExpansionRatio is explained at ExpansionFloor.
	ExpansionRatio = 500

	// Terms bounds the distinct names and values in a run, and so the individuals.
	Terms = 500_000_000

	// Statements bounds the statements in a run. With inverse roles there are twice as
	// many edges, and each must have a 32-bit index.
	Statements = 2_000_000_000
)
