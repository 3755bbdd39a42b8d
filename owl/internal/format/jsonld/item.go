package jsonld

// An item is a node, list or literal of the expanded document, in which no name needs a context.
type item struct {
	from *element // where it stands; for a literal, its value
	form form

	// Of a node.
	id         string // empty if it has none
	types      []reference
	properties []property
	included   []*item
	graph      []*item
	onlyGraph  bool // it has a @graph, and at most an @id and an @index besides

	// Of a list.
	members []*item

	// Of a literal. The datatype may be @json.
	datatype, language, direction string
}

type form uint8

const (
	nodeForm form = iota
	listForm
	literalForm
)

// A reference is an IRI or blank node, with the place that names it.
type reference struct {
	iri  string
	from *element
}

// A property is some values that a node has, or in reverse is a value of.
type property struct {
	reference
	reverse bool
	values  []*item
}

func listOf(from *element, members []*item) *item {
	return &item{from: from, form: listForm, members: members}
}

func graphOf(content *item) *item {
	return &item{from: content.from, graph: []*item{content}, onlyGraph: true}
}
