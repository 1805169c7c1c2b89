package main

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"example.com/burdetjohnson/bjkit/dual"
	"example.com/burdetjohnson/bjkit/ip"
	"example.com/burdetjohnson/internal/savefile"
	"example.com/burdetjohnson/internal/show/panel"
	"example.com/burdetjohnson/internal/show/solveview"
	"example.com/burdetjohnson/internal/study"
)

// outputs are the files that an answer goes to, beside standard output.
type outputs struct {
	plan, report string
	sections     []study.Section // nil for all
}

func (o *outputs) define(flags *flag.FlagSet) {
	flags.StringVar(&o.plan, "plan", "", "write the value of each variable to `OUT` as CSV")
	flags.StringVar(&o.report, "report", "", "write a report to `OUT`, whose name ends in .html or .txt")
	flags.Func("sections", "the report's `SECTIONS`: none, or some of conflict,prices,ranges,sweeps (default all of them)", func(text string) (err error) {
		o.sections = []study.Section{}
		if text != "none" {
			o.sections, err = study.ParseSections(strings.Split(text, ","))
		}
		return err
	})
}

// check refuses, before any long work, the files that could not be written after it.
func (o *outputs) check() error {
	switch {
	case o.report == "" && o.sections != nil:
		return usagef("--sections needs --report")
	case o.report != "" && !slices.Contains([]string{".html", ".htm", ".txt"}, o.reportFormat()):
		return usagef("cannot write a report as %q: end the name in .html or .txt", o.report)
	case o.report != "" && o.report == o.plan:
		return usagef("the plan and the report need a file each")
	}
	return errors.Join(checkOutput(o.plan, savefile.Table(planHeader())), checkOutput(o.report, savefile.Report()))
}

func (o *outputs) chosen() []study.Section {
	if o.sections == nil {
		return study.AllSections()
	}
	return o.sections
}

func (o *outputs) reportFormat() string { return strings.ToLower(filepath.Ext(o.report)) }

func checkOutput(path string, kind savefile.Kind) error {
	if path == "" {
		return nil
	}
	if info, _ := os.Stat(path); info == nil {
		probe, err := os.CreateTemp(filepath.Dir(path), ".bj-*")
		if err != nil {
			return fmt.Errorf("cannot write %s in the folder %s: %w", path, filepath.Dir(path), errors.Unwrap(err))
		}
		return errors.Join(probe.Close(), os.Remove(probe.Name()))
	}
	return savefile.Check(path, kind)
}

// save writes the plan and then the report, which may take long. The parts are what the command has worked out for it.
func (s *solverFlags) save(ctx context.Context, con console, solved *study.Study, parts solveview.ReportParts) error {
	if err := s.savePlan(con, solved.Problem, solved.Base); err != nil || s.outputs.report == "" {
		return err
	}
	sections := s.outputs.chosen()
	if len(sections) > 0 && solved.Base.Status == dual.Limit {
		s.reader.warn(con, ip.Warning{Message: "the report has no prices, ranges or sweeps, since the solve stopped short of a proved optimum"})
	}
	progress := con.progress("writing the report")
	report, err := solved.Report(ctx, progress, sections, nil)
	progress.Close()
	if err != nil {
		return err
	}
	v := s.reader.layout(solved.Problem, solved.Base)
	v.ShortLists, parts.Warnings = false, s.reader.warnings
	whole := v.WholeReport(report, parts)
	var content string
	if s.outputs.reportFormat() == ".txt" {
		content = whole.Text() + "\n"
	} else {
		content = panel.Page(v.ReportTitle(), whole)
	}
	if err := savefile.Write(s.outputs.report, savefile.Report(), []byte(content)); err != nil || report.Stopped == "" {
		return err
	}
	return withStatus(exitLimit, fmt.Errorf("the report stopped short (%s), and %s has what was finished", report.Stopped, s.outputs.report))
}
