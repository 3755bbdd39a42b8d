package bounds

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"math/rand/v2"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"

	"fdlmin/internal/model"
	"fdlmin/internal/testkit/arbitrary"
	"fdlmin/internal/testkit/testenv"
	"fdlmin/internal/testkit/workload"
	"fdlmin/owl"
)

func read(t testing.TB, format owl.Format, text string) *model.Model {
	t.Helper()
	doc, err := owl.Read(t.Context(), owl.ReadOptions{}, owl.Source{Name: "kb", Format: format, Reader: strings.NewReader(text)})
	if err != nil {
		t.Fatal(err)
	}
	return (*model.Handle)(doc.Interpretation()).Model()
}

// A theory is some rules, which the planner never sees. They look back and forth along roles, to any
// distance, at loops, at a value, and at a named individual from anywhere.
type theory struct {
	recursive, disjoint, seesLoops bool
	nominal                        string   // or ""
	uniqueNames                    bool     // two f-successors are then inconsistent
	pinned                         []string // the nominal, and the ends of f under unique names
}

// entails returns the least degrees in D and in E, or false if the ABox is inconsistent.
func (th theory) entails(a *abox) (d, e []float64, consistent bool) {
	d, e = make([]float64, len(a.names)), make([]float64, len(a.names))
	nominal := a.find(th.nominal)
	for raised := true; raised; {
		raised = false
		raise := func(degree *float64, to float64) {
			if to > *degree {
				*degree, raised = to, true
			}
		}
		for l, degree := range a.edges {
			switch l.role {
			case "r0", "f":
				raise(&d[l.to], degree+a.facts[l.from]["C0"]-1)
			case "r1":
				raise(&e[l.from], min(degree, max(d[l.to], a.facts[l.to]["age=1"])))
			}
			if l.from == l.to && th.seesLoops {
				raise(&e[l.from], degree)
			}
			if th.recursive {
				raise(&e[l.to], min(degree, e[l.from], a.facts[l.to]["C1"]))
			}
		}
		for v := range e {
			if nominal >= 0 && !a.anonymous[v] {
				raise(&e[v], min(d[nominal], a.facts[v]["C1"], a.facts[v]["note"]))
			}
		}
	}
	successors := map[int]int{}
	for l := range a.edges {
		if l.role == "f" && th.uniqueNames {
			successors[l.from]++
		}
	}
	for v := range e {
		if successors[v] > 1 || th.disjoint && d[v]+e[v]+a.facts[v]["C0"] > 2.6 {
			return nil, nil, false
		}
	}
	return d, e, true
}

// The queries are the least degree in E, and the greatest in the complement of D.
func (th theory) answer(f *File) Verdict {
	d, e, consistent := th.entails(aboxOf(f.Model))
	v := Verdict{Inconsistent: !consistent}
	for i := 0; consistent && i < len(f.Questions); i++ {
		q := f.Questions[i]
		v.Degrees = append(v.Degrees, [...]float64{e[q.Element], 1 - d[q.Element]}[q.Query])
	}
	return v
}

func (th theory) problem(m *model.Model) Problem {
	run := func(_ context.Context, f *File) (Verdict, error) { return th.answer(f), nil }
	return Problem{Model: m, Queries: []Query{{}, {Greatest: true}}, Run: run, Threads: 2}
}

// draw makes a knowledge base in fuzzyDL, with unique names; or in Turtle, with anonymous individuals and aliases.
func draw(t testing.TB, r *rand.Rand) (*model.Model, theory) {
	th := theory{recursive: r.IntN(2) == 0, seesLoops: r.IntN(4) == 0, disjoint: r.IntN(3) == 0, uniqueNames: r.IntN(2) == 0}
	g := arbitrary.Typed(r, 24+r.IntN(30), 1+r.IntN(3))
	var b strings.Builder
	say := func(fuzzyDL, turtle string, args ...any) {
		format := map[bool]string{true: fuzzyDL, false: turtle}[th.uniqueNames]
		fmt.Fprintf(&b, format+"%.0[4]s\n", append(args, "", "", "", "")[:4]...)
	}
	blanks := r.IntN(2) == 0
	name := func(v int) string {
		switch {
		case th.uniqueNames && v%7 == 6:
			return fmt.Sprint("i", v) // as fuzzyDL's own are called
		case th.uniqueNames:
			return fmt.Sprint("n", v) // as new nodes would be called
		case blanks && v%5 == 4:
			return fmt.Sprint("_:n", v)
		}
		return fmt.Sprint(":n", v)
	}
	some := func() int { return 5 * r.IntN(g.Len()/5) }
	say("(functional f) (functional note) (range note *string*) (functional age) (range age *integer* 0 9) (implies (= age 1) A)",
		"@prefix : <http://e/#> . @prefix owl: <http://www.w3.org/2002/07/owl#> . :A owl:equivalentClass [ owl:onProperty :age ; "+
			"owl:hasValue 1 ] .")
	if r.IntN(2) == 0 {
		th.nominal = strings.TrimPrefix(name(some()), ":")
		th.pinned = append(th.pinned, th.nominal)
		say("(implies B (b-some r0 %[1]s))", ":B owl:oneOf (:%[1]s) .", th.nominal)
	}
	for range r.IntN(2) * r.IntN(4) {
		x, y := name(some()), name(some())
		say("(related %[1]s %[2]s f)", "%[1]s owl:sameAs %[2]s .", x, y)
		if th.uniqueNames {
			th.pinned = append(th.pinned, x, y)
		}
	}
	ages, notes := r.IntN(3) == 0, r.IntN(2) == 0
	for v := range g.Len() {
		degree := func(d uint32) float64 { return float64(d) / workload.One }
		say("(instance %[1]s *top*)", "%[1]s a owl:Thing .", name(v))
		for _, l := range g.LabelsOf(uint32(v)) {
			say("(instance %[1]s C%[2]d %[3]v)", "%[1]s a :C%[2]d {| :degree %[3]v |} .", name(v), l.Concept, degree(l.Degree))
		}
		for _, e := range g.EdgesOf(uint32(v)) {
			say(fmt.Sprintf("(related %%[1]s %%[2]s r%d %%[3]v)", e.Role), fmt.Sprintf("%%[1]s :r%d %%[2]s {| :degree %%[3]v |} .", e.Role),
				name(v), name(int(e.To)), degree(e.Degree))
		}
		if ages && v%2 == 0 {
			say("(instance %[1]s (= age %[2]d))", "%[1]s :age %[2]d .", name(v), r.IntN(2))
		}
		if notes {
			say(`(instance %[1]s (= note "%[2]d"))`, `%[1]s :note "%[2]d" .`, name(v), v)
		}
	}
	return read(t, map[bool]owl.Format{true: owl.FuzzyDL, false: owl.Turtle}[th.uniqueNames], b.String()), th
}

// checkFile holds a file to its Side, by search, at every name that its answers will be used for.
func checkFile(t *testing.T, s *solver, th theory, f *File) {
	input, file := aboxOf(s.Model), aboxOf(f.Model)
	for l := range file.edges { // copies would make a functional role inconsistent
		if l.role == "f" && (!slices.Contains(th.pinned, file.names[l.from][0]) || !slices.Contains(th.pinned, file.names[l.to][0])) {
			t.Errorf("%v has a functional role", file.names[l.from])
		}
	}
	for _, name := range f.Model.Names {
		if IsInvented(name) && !slices.Contains(th.pinned, name) {
			t.Errorf("a file has the name %s", name)
		}
	}
	if f.Side != Above && !file.mapsInto(input, nil, th.pinned, nil) {
		t.Errorf("a file of side %d does not map into the input", f.Side)
	}
	if f.Side != Below && th.nominal != "" && !input.mapsInto(file, nil, th.pinned, nil) {
		t.Errorf("the input does not map into a file of side %d", f.Side)
	}
	for i, q := range f.Questions {
		if i > 0 && f.groups[i-1] == f.groups[i] {
			continue
		}
		members, root := membersOf(f.groups[i]), int(q.Element)
		for name, v := range s.in.Element {
			if !slices.Contains(members, v) {
				continue
			}
			x := int(s.Model.Element[name])
			if f.Side != Above && !file.mapsInto(input, file.around(root), th.pinned, map[int]int{root: x}) {
				t.Errorf("no homomorphism into the input sends %v to %v", file.names[root], input.names[x])
			}
			if f.Side != Below && !input.mapsInto(file, input.around(x), th.pinned, map[int]int{x: root}) {
				t.Errorf("no homomorphism from the input sends %v to %v", input.names[x], file.names[root])
			}
		}
	}
}

func TestEveryFileHasItsHomomorphisms(t *testing.T) {
	files := map[Side]int{}
	for seed := range uint64(testenv.Runs(t, "BOUNDS_RUNS", 30)) {
		m, th := draw(t, rand.New(rand.NewPCG(seed, 1)))
		p := th.problem(m)
		p.Threads, p.AllAtOnce = 1, seed%4 == 0
		in, err := newInput(t.Context(), &p)
		if err != nil {
			t.Fatal(err)
		}
		s := newSolver(&p, in)
		s.pace.overhead, s.pace.patience = 50, time.Hour
		p.Run = func(_ context.Context, f *File) (Verdict, error) {
			checkFile(t, s, th, f)
			files[f.Side]++
			return th.answer(f), nil
		}
		if err := s.solve(t.Context()); err != nil || t.Failed() {
			t.Fatalf("seed %d: %v", seed, err)
		}
	}
	t.Logf("%d files below the input, %d above and %d equal", files[Below], files[Above], files[Equal])
	if len(files) < 3 {
		t.Error("some side was never tried")
	}
}

func checkResult(t *testing.T, m *model.Model, th theory, r *Result) {
	t.Helper()
	d, e, consistent := th.entails(aboxOf(m))
	if r.Consistent != consistent || r.Inconsistent == consistent {
		t.Fatalf("consistent: %v and inconsistent: %v, want %v", r.Consistent, r.Inconsistent, consistent)
	}
	for name := 0; consistent && name < m.Named; name++ {
		for query, want := range []float64{e[m.Element[name]], 1 - d[m.Element[name]]} {
			if lower, upper := r.Bounds(query, uint32(name)); lower != want || upper != want {
				t.Fatalf("query %d at %s is in [%v, %v], want %v", query, m.Names[name], lower, upper, want)
			}
		}
	}
	if consistent && (r.Answers != 2*m.Named || r.Settled != r.Answers) {
		t.Fatalf("%+v for %d names", r.Statistics, m.Named)
	}
}

func TestAnswersAreThoseOnTheInput(t *testing.T) {
	answers, bounded, inconsistent := 0, 0, 0
	for seed := range uint64(20 * testenv.Runs(t, "BOUNDS_RUNS", 30)) {
		m, th := draw(t, rand.New(rand.NewPCG(seed, 2)))
		p := th.problem(m)
		p.AllAtOnce = seed%4 == 0
		r, err := Solve(t.Context(), p)
		if err != nil {
			t.Fatalf("seed %d: %v", seed, err)
		}
		checkResult(t, m, th, r)
		if r.Inconsistent {
			inconsistent++
			continue
		}
		answers, bounded = answers+r.Answers, bounded+r.Bounded
	}
	t.Logf("bounds gave %d of %d answers; %d inputs were inconsistent", bounded, answers, inconsistent)
	if 2*bounded < answers || inconsistent == 0 {
		t.Error("that is too few for the test to mean much")
	}
}

// campus has a hub, teachers and students, none of whom reduce can drop.
func campus(students int, more string) string {
	r := rand.New(rand.NewPCG(1, 3))
	var b strings.Builder
	for s := range students {
		fmt.Fprintf(&b, "(instance s%d C1) (related s%[1]d c%d r1) (related s%[1]d c%[3]d r1)\n", s, r.IntN(students/5), r.IntN(students/5))
	}
	for c := range students / 5 {
		fmt.Fprintf(&b, "(instance t%d C0 %s) (related t%[1]d c%[1]d r0) (related hub t%[1]d g)\n", c, []string{"0.5", "0.75", "1"}[c%3])
	}
	return b.String() + more
}

func TestRunsDoNotGrowWithTheInput(t *testing.T) {
	for _, students := range []int{500, 5000} {
		m, th := read(t, owl.FuzzyDL, campus(students, "")), theory{}
		r, err := Solve(t.Context(), th.problem(m))
		if err != nil {
			t.Fatal(err)
		}
		checkResult(t, m, th, r)
		if r.Runs > 30 || r.Largest > 300 || r.Bounded != r.Answers {
			t.Errorf("%d students: %+v", students, r.Statistics)
		}
	}
}

func TestInconsistencyIsFoundInATree(t *testing.T) {
	m, th := read(t, owl.FuzzyDL, campus(500, "(instance x C0) (related t2 x r0) (related x c2 r1)")), theory{disjoint: true}
	r, err := Solve(t.Context(), th.problem(m))
	if err != nil || !r.Inconsistent || r.Largest > r.Assertions/2 {
		t.Errorf("%+v, %v", r, err)
	}
}

func TestAnInconsistentSummaryIsSplit(t *testing.T) {
	// Only together would x and y be inconsistent.
	m, th := read(t, owl.FuzzyDL, campus(500, "(instance x C0) (related t2 x r0) (instance y C0) (related y c2 r1)")),
		theory{disjoint: true}
	r, err := Solve(t.Context(), th.problem(m))
	if err != nil {
		t.Fatal(err)
	}
	checkResult(t, m, th, r)
	if r.Largest > r.Assertions/2 {
		t.Errorf("%+v", r.Statistics)
	}
}

func TestSeparable(t *testing.T) {
	const prefixes = "Prefix(:=<http://e/#>) Ontology(ClassAssertion(:A :a) DataPropertyAssertion(:d :a \"x\") "
	for text, want := range map[string]bool{
		"(instance a A) (implies A (some r B)) (functional r) (transitive s)":      true,
		"(functional f) (range f *integer* 0 9) (instance a (= f 1))":              true,
		"(instance a A) (implies A (b-some r b))":                                  false,
		"(instance a (b-some r a))":                                                false,
		"(instance a A x) (instance b B x)":                                        false,
		"(instance a A) (implies A ([>= x] B))":                                    false,
		"(instance a A) (frobnicate A)":                                            false,
		prefixes + "SubClassOf(:A ObjectMaxCardinality(1 ObjectInverseOf(:r))))":   true,
		prefixes + "SubClassOf(:A ObjectOneOf(:nobody)))":                          false,
		prefixes + "HasKey(:A () (:d)))":                                           false,
		prefixes + "SubClassOf(:A ObjectAllValuesFrom(owl:topObjectProperty :B)))": false,
		prefixes + "ObjectPropertyRange(owl:topObjectProperty :B))":                false,
	} {
		format := map[bool]owl.Format{true: owl.FuzzyDL, false: owl.Functional}[text[0] == '(']
		if got := isSeparable(read(t, format, text)); got != want {
			t.Errorf("%s: got %v", text, got)
		}
	}
}

func TestFaults(t *testing.T) {
	m, th := read(t, owl.FuzzyDL, campus(500, "")), theory{}
	for message, c := range map[string]struct {
		files int
		spoil func(f *File, v *Verdict)
	}{
		"gives at least 1 on the first file and at most 0.5 on the second": {2, func(f *File, v *Verdict) {
			for i, q := range f.Questions {
				v.Degrees[i] = map[bool]float64{true: 1, false: 0.5}[f.Side == Below && q.Query == 0]
			}
		}},
		"finds the first file inconsistent and the second consistent": {2, func(f *File, v *Verdict) { v.Inconsistent = f.Side == Below }},
		"gave 1 answers":      {1, func(_ *File, v *Verdict) { v.Degrees = v.Degrees[:1] }},
		"gave the degree 1.5": {1, func(_ *File, v *Verdict) { v.Degrees[0] = 1.5 }},
	} {
		p := th.problem(m)
		p.Run = func(_ context.Context, f *File) (Verdict, error) {
			v := th.answer(f)
			c.spoil(f, &v)
			return v, nil
		}
		_, err := Solve(t.Context(), p)
		if fault, ok := errors.AsType[*Fault](err); !ok || !strings.Contains(err.Error(), message) || len(fault.Files) != c.files {
			t.Errorf("got %v, want a fault in %d files that says %q", err, c.files, message)
		}
	}
}

func TestTheDeadlineLeavesTrueBounds(t *testing.T) {
	m, th := read(t, owl.FuzzyDL, campus(500, "")), theory{}
	p := th.problem(m)
	in, err := newInput(t.Context(), &p)
	if err != nil {
		t.Fatal(err)
	}
	ctx, timeIsUp := context.WithCancel(t.Context())
	defer timeIsUp()
	s := newSolver(&p, in)
	p.Run = func(ctx context.Context, f *File) (Verdict, error) {
		if f.Side == Above && s.Depth > 0 {
			timeIsUp()
			return Verdict{}, errors.New("killed")
		}
		return th.answer(f), nil
	}
	if err := s.solve(ctx); !errors.Is(err, context.Canceled) || s.Settled == 0 || s.Settled == s.Answers {
		t.Fatalf("%v, %+v", err, s.Statistics)
	}
	_, e, _ := th.entails(aboxOf(m))
	r := s.result()
	for name, v := range m.Element {
		if lower, upper := r.Bounds(0, uint32(name)); lower > e[v] || upper < e[v] {
			t.Fatalf("%s is in [%v, %v], but has %v", m.Names[name], lower, upper, e[v])
		}
	}
}

// A reasoner that hangs on every quotient still answers, as it would alone; and so does one that hangs on the input.
func TestASlowRunYieldsToTheOtherWay(t *testing.T) {
	m, th := read(t, owl.FuzzyDL, campus(100, "")), theory{}
	for _, hangsOn := range []Side{Above, Equal} {
		p := th.problem(m)
		var mu sync.Mutex
		sides := map[Side]bool{}
		p.Run = func(ctx context.Context, f *File) (Verdict, error) {
			mu.Lock()
			isFirst := len(sides) == 0
			sides[f.Side] = true
			mu.Unlock()
			if f.Side == hangsOn || isFirst {
				<-ctx.Done()
				return Verdict{}, ctx.Err()
			}
			return th.answer(f), nil
		}
		in, err := newInput(t.Context(), &p)
		if err != nil {
			t.Fatal(err)
		}
		s := newSolver(&p, in)
		s.pace.patience = 5 * time.Millisecond
		if err := s.solve(t.Context()); err != nil || !sides[Equal] {
			t.Fatalf("%v after runs on the sides %v", err, slices.Collect(maps.Keys(sides)))
		}
		checkResult(t, m, th, s.result())
	}
}

func TestAReasonerThatHangsOnASmallComponentStillAnswers(t *testing.T) {
	m, th := read(t, owl.FuzzyDL, campus(100, "(instance apart C0 0.3) (related apart other r0)")), theory{}
	p := th.problem(m)
	in, err := newInput(t.Context(), &p)
	if err != nil {
		t.Fatal(err)
	}
	p.Run = func(ctx context.Context, f *File) (Verdict, error) {
		if f.Side != Equal || f.Model.Len() < 10 {
			<-ctx.Done()
			return Verdict{}, ctx.Err()
		}
		return th.answer(f), nil
	}
	s := newSolver(&p, in)
	s.pace.patience = 5 * time.Millisecond
	if err := s.solve(t.Context()); err != nil || len(in.components) < 2 {
		t.Fatalf("%v, with %d components", err, len(in.components))
	}
	checkResult(t, m, th, s.result())
}
