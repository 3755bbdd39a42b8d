package owl

import (
	"context"
	"io"

	"fdlmin/owl/internal/rdf"
)

// Convert writes the statements of some sources in another syntax.
//
// From RDF or OWL to RDF, with no option that touches assertions, it copies triples and graphs
// as they are, and refuses what the W3C test suites say a reader must. Otherwise it goes through
// an interpretation, so repeated assertions become one and those of degree 0 are left out.
func Convert(ctx context.Context, w io.Writer, ro ReadOptions, wo WriteOptions, sources ...Source) (Report, error) {
	if err := ro.validate(); err != nil {
		return Report{}, err
	}
	opened, err := ro.open(ctx, sources, true)
	defer opened.close()
	if err != nil {
		return Report{}, public(err)
	}
	var report Report
	format, err := wo.format(opened[0].Format, &report)
	if err != nil {
		return report, err
	}
	if format.hasBareNames() || opened.any(Format.hasBareNames) || wo.Degrees != "" ||
		len(ro.Only)+len(ro.Ignore) > 0 || ro.Data == IgnoreData || ro.Round != nil || ro.Infer {
		d, err := loadFiles(ctx, opened, ro, format != FuzzyDL) // which has no owl:sameAs, so one name must stand for all
		if err != nil {
			return Report{}, public(err)
		}
		report, err = d.Write(ctx, w, d.Interpretation(), wo)
		report.Notices = append(d.Notices(), report.Notices...)
		return report, err
	}
	d := &dataset{rdf.Dataset{Terms: rdf.NewTerms()}}
	notices, err := opened.parse(d.Terms, d, nil, ro, true)
	if err != nil {
		return report, public(err)
	}
	report.Notices = append(notices, report.Notices...)
	if d.Graphs != nil && !format.hasGraphs() {
		report.Notices = append(report.Notices,
			string(format)+" has no named graphs, so their union is written; trig, nq and jsonld keep them")
	}
	err = output{format: format, name: wo.Name, threads: ro.Threads}.write(ctx, w, &d.Dataset, &report)
	return report, err
}

// A dataset is the receiver that keeps triples as they come.
type dataset struct{ rdf.Dataset }

func (d *dataset) Start(*rdf.Input)       { d.Graph(0) }
func (d *dataset) Prefixes() []rdf.Prefix { return d.Dataset.Prefixes }
