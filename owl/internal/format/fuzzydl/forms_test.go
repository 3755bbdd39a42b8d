package fuzzydl_test

import (
	"testing"

	"fdlmin/owl/internal/load"
	"fdlmin/owl/internal/loadtest"
)

func TestAxioms(t *testing.T) {
	const low = `(define-fuzzy-concept Low left-shoulder(0, 9, 1, 2)) `
	for _, c := range []struct{ forms, want string }{
		{`(define-concept A (and B (g-or C D) (not *top*)))`, "equivalence A (and (and B (g-or C D)) (not top))"},
		{`(define-truth-constant t 0.4) (kd-implies A B t) (z-implies A B 0.2) (implies A B)`,
			"kd-inclusion A B 0.4; z-inclusion A B; inclusion A B"},
		{`(implies (tua r A) (lla r (b-some s a)))`, "inclusion (only r (min 1 r A)) (min 1 r (only r (min 1 s (nominal a))))"},
		{`(implies-role r s 0.5) (inverse r s) (define-fuzzy-similarity r)`, "subrole r s 0.5; same-roles r s-; reflexive r; symmetric r"},
		{`(functional f) (range f *integer* 0 9) (functional r)`,
			"functional f$; range f$ (and (and (datatype integer) >=0) <=9); functional r"},
		{low + `(implies (some f Low) (>= g 3))`, "inclusion (min 1 f$ (datatype Low)) (min 1 g$ >=3)"},
		{`(implies (very A) ([>= 0.5] (0.3 B)))`, "inclusion (modified very A) (threshold >= 0.5 (weighted 0.3 B))"},
		{`(implies (w-sum (0.4 A) (0.6 B)) (choquet (0.1 1) (A B)))`, "inclusion (weightedSum 0.4 A 0.6 B) (choquet 0.1 A 1 B)"},
		{low + `(implies A (sigma-count r B {a b} Low))`, "inclusion A (sigma r B (datatype Low) (nominal a) (nominal b))"},
		// fuzzyDL settles what "and" means when it reads it.
		{`(implies (and A B) C) (define-fuzzy-logic zadeh) (implies (and A B) C)`, "inclusion (l-and A B) C; inclusion (and A B) C"},
		{`(implies A B x)`, "constraint (opaque (property x$)) A B"},
	} {
		if got := loadtest.Axioms(loadtest.Load(t, load.Options{}, c.forms).Model.TBox); got != c.want {
			t.Errorf("%s\n got %s\nwant %s", c.forms, got, c.want)
		}
	}
}
