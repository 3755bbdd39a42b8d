package edgelist

import "strings"

// tabs lets a case be written with blanks between cells, '~' for a blank and '¶' between rows.
var tabs = strings.NewReplacer(" ", "\t", "~", " ", "¶", "\n").Replace

const (
	skos   = "http://www.w3.org/2004/02/skos/core#"
	values = `x:a x:r "red"/xsd#string/; x:b x:r "42"/xsd#integer/`
)

var producerCases = []readCase{
	// Settings
	{"source,target,weight\nx,y,4\ny,z,1", "scale=max", "x edge y 1; y edge z 0.25", "to the largest, 4,"},
	{"source,target,weight\nx,y,4\ny,z,", "scale=8,default=0.1,as=r", "x r y 0.5; y r z 0.1", ""},
	{"source,target,count\nx,y,4", "scale=8", "x edge y 0.5", `"count" was read as the degree`},
	{"source,target,count\nx,y,4", "", "x edge y", `give ReadOptions.Columns degree=3,scale=max if the numbers in "count" are weights`},
	{"1,2,-5\n2,2,5", "scale=-5:5,undirected=yes,as=r", "1 r 2 0; 2 r 1 0; 2 r 2 1", "no assertion for 1 row"},
	{"s,p,o,w\nx,a,C,1\nx,,y,1", "undirected=yes,as=r", "x rdf#type C 1; x r y 1; y r x 1", ""},
	{"subject,role,object\nx,age,7\nx,a,C", "literals=yes", `x age "7"/xsd#integer/; x rdf#type C`, ""},

	// SSSOM
	{tabs("#~curie_map:¶#~~~A:~\"x:a/\"~#~ours¶#~~~'B':~x:b/¶#~see:~x:c/¶subject_id predicate_id object_id¶A:1 skos:exactMatch see:1"), "",
		"x:a/1 " + skos + "exactMatch see%3A1", ""},
	{"\"#curie_map: {A: x:a/, B: x:b/}\",,\nsubject,role,object\nA:1,skos:r,B:1", "", "x:a/1 skos%3Ar x:b/1", "above the table"},
	{tabs("subject_id predicate_id object_id subject_type¶x r sssom:NoTermFound¶sssom:NoTermFound r y¶x r y owl~class"), "",
		"x r y", "f:2: rows with sssom:NoTermFound map nothing, and were skipped (2 rows)"},
	{tabs("subject_id predicate_id object_id subject_type¶ r y rdfs~literal¶x r y"), "", "x r y", "f:2: mappings of a literal"},
	{tabs("Subject~ID Predicate~ID Object~ID¶x r sssom:NoTermFound¶x skos:r y"), "", "x " + skos + "r y", "NoTermFound"},
	{tabs("s note p o¶x \"big r y¶z 5\" r w¶v \"a\"\"b\" r \"c¶"), "", "x r y; z r w; v r %22c", "f:2: a quote at the start of a cell"},
	{tabs("s note p o¶x \"big r y\"¶"), "", "x r y%22", "f:2: a quote at the start of a cell"},
	{tabs("s note p o¶x \"a b\" r y¶x \"a¶b\" r z"), "", "x r y; x r z", "several lines"},

	// KGX
	{tabs("subject object predicate relation negated¶x y b:r RO:1 True¶x z b:r RO:1 False"), "", "x b%3Ar z", "f:2: negated rows"},
	{tabs("id name category¶x X b:C|b:D¶y Y "), "", "x rdf#type b%3AC; x rdf#type b%3AD; y rdf#type owl#NamedIndividual",
		`ignoring "name"`},
	{tabs("id name category¶x X b:C"), "attributes=name", `x rdf#type b%3AC; x name "X"/xsd#string/`, ""},

	// SPARQL
	{tabs("?s ?p ?o¶<x:a> <x:r> \"red\"¶<x:b> <x:r> 42"), "", values, ""},
	{tabs("?s ?p ?o¶<x:a> <x:r> 'red'¶<x:b> <x:r> \"42\"^^xsd:integer¶<x:c> <x:r> "), "",
		values + "; x:c rdf#type owl#NamedIndividual", "f:4: rows without an object"},
	{tabs("?s ?p ?o¶_:a <x:r> \"a\\\"\\tb\"¶_:a <x:r> true"), "", `blank:a x:r "a\"\tb"/xsd#string/; blank:a x:r "true"/xsd#boolean/`, ""},
	{tabs("?who ?whom ?much¶<x:a> <x:b> \"0.5\"^^<x:t>"), "", "x:a edge x:b 0.5", `subject="?who"`},
	{"s,p,o\nx://a,x://r,red\nx://a,x://r,x://b", "", `x://a x://r "red"/xsd#string/; x://a x://r x://b`,
		"give ReadOptions.Columns literals=no "},
	{header + "x://a,x://r,red,1", "", "x://a x://r red 1", ""},

	// Gephi
	{"Source,Target,Type,Kind,Id,Label,Weight\nx,y,Directed,r,0,l,1\nx,z,Undirected,,1,,0.5", "",
		"x r y 1; x edge z 0.5; z edge x 0.5", `ignoring "Id", "Label"`},
	{"Source,Target,Type\nx,y,Undirected", "undirected=no", "x edge y", ""},
	{"Id,Label,type,modularity_class\n1,Ann,Person,3\n2,Bob,,", "",
		`1 rdf#type Person; 1 modularity_class "3"/xsd#integer/; 2 rdf#type owl#NamedIndividual`, `ignoring "Label"`},

	// Neo4j
	{":START_ID(P),role,filmId:END_ID(F),:TYPE,weight:float\n1,Neo,1,SAW,0.5", "", "P%3A1 SAW F%3A1 0.5", `ignoring "role"`},
	{"n:ID(P){label:P},zip:string,born:int,x:IGNORE,:LABEL\n1,007,1964,y,A;B", "",
		`P%3A1 rdf#type A; P%3A1 rdf#type B; P%3A1 zip "007"/xsd#string/; P%3A1 born "1964"/xsd#integer/`, ""},
	{"_id,_labels,score,_start,_end,_type,weight\n0,:A:B,0.5,,,,\n,,,0,1,R,0.7", "",
		`0 rdf#type A; 0 rdf#type B; 0 score "0.5"/xsd#decimal/; 0 R 1 0.7`, ""},

	// networkx
	{"x y {}\ny z {'weight': np.float64(0.5)}\n", "", "x edge y 1; y edge z 0.5", "give ReadOptions.Columns undirected=yes "},
	{"x y,z,{'at': (1, 2), 'label': \"it's, {\", 'weight': 4}\nx,z,{}", "scale=max,undirected=no",
		"x%20y it%27s%2C%20%7B~p z 1; x edge z 0.25", `ignoring "at"`},
	{strings.Repeat("x y {}\n", sampleRows) + "x z {'weight': 0.5, 'c': 1}", "undirected=no",
		strings.Repeat("x edge y 1; ", sampleRows) + "x edge z 0.5", "f:301: attributes that the first rows lack"},

	// NELL, WordNet, PSL
	{tabs("Entity Relation Value Iteration~of~Promotion Probability Source¶x generalizations C 1 0.9 m¶x r y 1 1 m"), "",
		"x rdf#type C 0.9; x r y 1", "generalizations was read as rdf:type"},
	{"individual,concept,degree,source\nx,C,0.5,web", "", "x rdf#type C 0.5", `ignoring "source"`},
	{tabs("001 _r 002¶003 _r 002"), "", "001 _r 002; 003 _r 002", "no header"},
	{tabs("11 _r 12¶13 _r 12"), "", "11 _r 12; 13 _r 12", "no header"},
	{tabs("0 1 1¶1 2 0"), "as=knows", "0 knows 1 1; 1 knows 2 0", ""},
	{tabs("x 0.5¶y 1"), "as=C", "x rdf#type C 0.5; y rdf#type C 1", ""},
	{"x\ny\n", "as=C,header=no", "x rdf#type C; y rdf#type C", ""},
	{"0 1 0.5\n1 0 0.7\n2 1 0.2\n", "", "0 edge 1 0.5; 1 edge 0 0.7; 2 edge 1 0.2", "were read as"},

	// STRING
	{"protein1 protein2 combined_score\nx y 490\n", "", "x edge y 0.49", "divided by 1000"},
	{tabs("My~network¶¶#node1 node2 homology combined_score¶x y 0.1 0.9"), "", "x edge y 0.9", "f:1: the text above"},
	{"x,r,y,1\n#" + header + body, "", "x r y 1; " + clean, ""},

	// KONECT
	{"% sym posweighted\n% 2 3 3\n1 2 .5 1999\n", "", "1 edge 2 0.5; 2 edge 1 0.5", "ignoring 4"},
	{"% bip unweighted\n1\t1\n", "", "left%3A1 edge right%3A1", ""},
	{"% asym signed\n1 2 -1\n2 3 1\n", "scale=-1:1", "1 edge 2 0; 2 edge 3 1", "degree 0"},
}
