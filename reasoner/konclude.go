package reasoner

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"

	"fdlmin/internal/axiom"
	"fdlmin/internal/model"
	"fdlmin/owl"
)

type konclude struct{ path string }

func (k *konclude) name() string { return "konclude" }

// Konclude misses definitions in RDF/XML, and reads functional syntax whole.
func (k *konclude) syntax() owl.Format { return owl.Functional }

// Konclude returns the classical OWL 2 reasoner of that name. If it is not installed, the error says how to get it.
func Konclude() (Reasoner, error) {
	path, err := exec.LookPath("Konclude")
	if err != nil {
		return nil, errors.New(
			"there is no Konclude on the PATH; install it with: apt install konclude, or from github.com/konclude/Konclude")
	}
	return &konclude{path}, nil
}

// With this optimization, which is on by default, Konclude 0.7.0 misses memberships, and others on each run of one file.
const noMerging = "+Konclude.Calculation.Realization.OptimizedKPSetOntologyConceptRealizer." +
	"PossibleInstanceIndividualsAfterwardsMerging=false"

// By default Konclude 0.7.0 works through an ABox in portions, which suits a large one, and deadlocks on some of
// a dozen assertions. So a file of up to smallFile bytes is taken at once.
const (
	allAtOnce = "+Konclude.Calculation.Precomputation.ForceFullCompletionGraphConstruction=true"
	smallFile = 1 << 20
)

var (
	// Konclude would fetch an import from the network.
	importLine = regexp.MustCompile(`(?m)^\s*Import\(<[^>]*>\)\n`)
	// After a parse error Konclude goes on with what it has, and exits with 0.
	koncludeError   = regexp.MustCompile(`(?m)^\{error\} .* >> (.*)$`)
	koncludeRefusal = regexp.MustCompile(`(?m)^\{[a-z]+\} .*Ontology '.*' is inconsistent`)
	// Once it has found an inconsistency, it reports each later step as an error.
	koncludeAftermath = regexp.MustCompile(`inconsisten|processing step failed`)
)

func owlFile(ctx context.Context, p *Problem) ([]byte, error) {
	var b bytes.Buffer
	err := p.Write(ctx, &b, owl.Functional)
	if len(p.session.input.TBox.Imports) == 0 {
		return b.Bytes(), err
	}
	return importLine.ReplaceAll(b.Bytes(), nil), err
}

// Solve has Konclude find all classes of all names.
func (k *konclude) Solve(ctx context.Context, p *Problem) (*Solution, error) {
	if p.session == nil || !p.session.inOWL {
		return nil, errors.New("reasoner: Konclude was not given to Ask itself, so the input has not been prepared for it")
	}
	text, err := owlFile(ctx, p)
	if err != nil {
		return nil, err
	}
	w, err := newWorkspace("kb.ofn", text)
	if err != nil {
		return nil, err
	}
	defer w.remove()
	task, result := "realization", filepath.Join(w.dir, "answers")
	if len(p.Questions) == 0 {
		task = "consistency"
	}
	args := []string{task, "-w", "2", "-i", w.file, "-o", result, noMerging} // with one worker it hangs
	if len(text) <= smallFile {
		args = append(args, allAtOnce)
	}
	out, err := w.run(ctx, k.path, args...)
	if err != nil {
		return nil, fail(k, out, "%w", err)
	}
	s := &Solution{Inconsistent: koncludeRefusal.Match(out.Stdout), output: out.Stdout}
	for _, match := range koncludeError.FindAllSubmatch(out.Stdout, -1) {
		// It complains so of each declaration of an annotation property, which means nothing to it.
		harmless := bytes.Contains(match[1], []byte("Couldn't match parameters for 'Declaration'"))
		if !harmless && (!s.Inconsistent || !koncludeAftermath.Match(match[1])) {
			return nil, &failure{fmt.Errorf("konclude reports an error: %.300s", match[1]), out.Stdout}
		}
	}
	switch {
	case s.Inconsistent:
	case len(p.Questions) > 0:
		s.Degrees, err = readRealization(ctx, p, result)
	case !bytes.Contains(out.Stdout, []byte("' is consistent")):
		err = errors.New("it does not say whether the file is consistent")
	}
	if err != nil {
		return nil, fail(k, out, "gave no usable answer: %w", err)
	}
	return s, nil
}

func readRealization(ctx context.Context, p *Problem, path string) (degrees []float64, err error) {
	doc, err := owl.Read(ctx, owl.ReadOptions{Threads: 1}, owl.Source{Name: path, Format: owl.OWLXML})
	if err != nil {
		return nil, err
	}
	m := modelOf(doc.Interpretation())
	classes := map[string]uint32{}
	for i, c := range m.Concepts {
		classes[c.Name] = uint32(i)
	}
	for _, q := range p.Questions {
		name, ok := m.Find(q.Name)
		if !ok { // it lists each name at least under owl:Thing
			return nil, fmt.Errorf("it says nothing of %s", q.Name)
		}
		class, isMember := classes[q.topic.class]
		isMember = isMember && slices.ContainsFunc(m.Graph.LabelsOf(m.Element[name]), func(l label) bool { return l.Concept == class })
		if isMember != q.Greatest { // for the greatest degree, the class is the complement
			degrees = append(degrees, 1)
		} else {
			degrees = append(degrees, 0)
		}
	}
	return degrees, nil
}

// gradedPart names something of the input that has a degree between 0 and 1, or returns "".
func gradedPart(m *model.Model) string {
	one := m.Degrees.One()
	for v := range uint32(m.Len()) {
		if slices.ContainsFunc(m.Graph.LabelsOf(v), func(l label) bool { return l.Degree != one }) ||
			slices.ContainsFunc(m.Graph.EdgesOf(v), func(e edge) bool { return e.Degree != one }) {
			return "an assertion about " + m.Short(m.Name(v))
		}
	}
	for _, a := range m.TBox.Axioms {
		if a.Degree != "1" && a.Degree != "" {
			return fmt.Sprintf("the axiom %.100s", a.Text)
		}
	}
	return ""
}

// isFuzzy reports whether a constructor can give degrees between 0 and 1, or tell them apart.
func isFuzzy(t *axiom.TBox, id axiom.ID) bool {
	switch n := t.Node(id); n.Op {
	case axiom.Delta, axiom.Compare, axiom.Threshold, axiom.Shift, axiom.Weighted, axiom.Modified, axiom.Aggregate, axiom.SigmaCount:
		return true
	case axiom.Datatype:
		return t.Datatype(n.Name) != nil
	}
	return false
}

func hasFuzzyConcepts(t *axiom.TBox) bool {
	for id := axiom.Top; id < t.Len(); id++ {
		if isFuzzy(t, id) {
			return true
		}
	}
	return false
}

// prepareForKonclude turns each topic into a class, and states unique names where they matter.
func (s *session) prepareForKonclude(ctx context.Context) error {
	m, t := s.model, s.model.TBox
	if part := gradedPart(m); part != "" {
		return fmt.Errorf("konclude knows no degrees, and %s has one; use the Python fuzzyDL", part)
	}
	if len(s.others)+len(s.shows) > 0 {
		form := slices.Concat(s.others, s.shows)[0]
		return fmt.Errorf("konclude cannot answer %.100s; use the Python fuzzyDL, or ask for concepts with Options.Queries", form)
	}
	t.Axioms, t.Imports = slices.Clip(t.Axioms), nil // it will see no import, so no unknown axiom can read a value
	for i, topic := range s.topics {
		if slices.ContainsFunc(t.Parts(topic.concept), func(id axiom.ID) bool { return isFuzzy(t, id) }) {
			return fmt.Errorf("konclude knows no degrees, and the query %.100s needs them; use the Python fuzzyDL", topic.query)
		}
		concept := topic.concept
		if topic.Greatest {
			concept = t.Add(axiom.Node{Op: axiom.Not, A: concept})
		}
		if n := t.Node(concept); n.Op == axiom.Atom {
			topic.class = n.Name
			continue
		}
		// Nothing else mentions the new class, so it is entailed of just those of whom the concept is.
		topic.class = "urn:fdl-min:query#" + strconv.Itoa(i+1)
		class := t.Add(axiom.Node{Op: axiom.Atom, Name: topic.class})
		t.Axioms = append(t.Axioms,
			axiom.Axiom{Kind: axiom.Inclusion, Concepts: []axiom.ID{concept, class}, Degree: "1", Text: topic.query})
	}
	m.SetTBox(t)
	if t.UniqueNames {
		s.stateUniqueNames()
	}
	if t.FuzzyDL || hasFuzzyConcepts(t) {
		s.notify("konclude reasons classically: where fuzzy concepts or a fuzzy logic allow degrees between 0 and 1, " +
			"its answers can differ")
	}
	s.inOWL = true
	return s.checkLosses(ctx)
}

// stateUniqueNames says that the pinned names differ. The others can then be made to differ too, by
// the copies that docs/reasoners.md describes; unless there is an obstacle, and then all are listed.
func (s *session) stateUniqueNames() {
	m, t := s.model, s.model.TBox
	view := m.ReasonerView(false)
	var names []string
	for _, pin := range slices.Concat(m.Pins, view.Pins) {
		names = append(names, m.Names[pin.Name])
	}
	if view.Obstacle != "" {
		names = slices.Clone(m.Names)
	}
	slices.Sort(names)
	names = slices.Compact(names)
	if len(names) > 1 {
		t.Axioms = append(t.Axioms, axiom.Axiom{Kind: axiom.Different, Individuals: names, Degree: "1", Text: "unique names"})
		m.SetTBox(t)
	}
}
