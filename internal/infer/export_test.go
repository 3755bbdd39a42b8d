package infer

import (
	"context"

	"fdlmin/internal/concept"
	"fdlmin/internal/model"
)

// CloseWithin is Close under Łukasiewicz's logic, with limits that a small input can reach.
func CloseWithin(ctx context.Context, m *model.Model, limit int) (*model.Model, Report, error) {
	return compile(m, concept.Lukasiewicz, nil).close(ctx, budget{limit, limit, limit})
}
