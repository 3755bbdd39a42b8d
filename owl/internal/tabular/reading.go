// Package tabular holds what the readers of edge lists and GraphML share.
package tabular

// A Reading is what the tables of one document share.
type Reading struct {
	Columns []string
	CURIEs  *CURIEs
}

// CURIEs are the prefixes by which the cells of tables are expanded.
type CURIEs struct{}
