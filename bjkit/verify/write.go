package verify

import (
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"maps"
	"math"
	"slices"
	"strconv"
	"unicode/utf8"

	"example.com/burdetjohnson/bjkit/exact"
)

// Write writes the certificate as one line of JSON. If it is past a limit of
// [Read] or of [Check], Write says which, and writes nothing.
func (c *Certificate) Write(w io.Writer) error { return c.write(w, maxMemory) }

func (c *Certificate) write(out io.Writer, memory int) error {
	if c == nil {
		return errors.New("there is no certificate")
	}
	if c.Subadditive != nil {
		if err := c.Subadditive.checkLimits(); err != nil {
			return err
		}
	}
	// A dry run meets any limit before the first byte goes out.
	for _, to := range []io.Writer{nil, out} {
		w := &writer{out: to, meter: meter{limit: memory}}
		w.certificate(c)
		w.buffer = append(w.buffer, '\n')
		if w.flush(); w.err != nil {
			return w.err
		}
	}
	return nil
}

// A writer streams what encoding/json would make of a certificate, and meters it as the reader will.
type writer struct {
	meter
	out    io.Writer // nil in a dry run
	buffer []byte
	first  bool // the open object has no key yet
}

func (w *writer) certificate(c *Certificate) {
	w.open()
	w.key("version").index(c.Version)
	w.key("status").text(string(c.Status))
	if c.Objective != nil {
		w.key("objective").number(*c.Objective)
	}
	if c.Bound != nil {
		w.key("bound").number(*c.Bound)
	}
	if c.X != nil {
		w.key("x").named(c.X)
	}
	if c.Ray != nil {
		w.key("ray").named(c.Ray)
	}
	if c.Subadditive != nil {
		w.key("subadditive").subadditive(c.Subadditive)
	}
	if t := c.Tree; t != nil {
		w.key("tree").open()
		writeUnlessEmpty(w, "forms", t.Forms, w.sum)
		writeUnlessEmpty(w, "multipliers", t.Multipliers, w.multipliers)
		writeList(w.key("nodes"), t.Nodes, w.node)
		w.close()
	}
	w.close()
}

func (w *writer) named(values map[string]exact.Rat) {
	w.open()
	for k, name := range slices.Sorted(maps.Keys(values)) {
		if w.separate(k); !w.spendOnEntry(name) {
			break
		}
		w.text(name)
		w.buffer = append(w.buffer, ':')
		w.number(values[name])
	}
	w.close()
}

func (w *writer) subadditive(s *Subadditive) {
	w.open()
	writeUnlessEmpty(w, "obstacle", s.Obstacle, w.number)
	writeUnlessEmpty(w, "basis", s.Basis, w.index)
	writeUnlessEmpty(w, "rows", s.Rows, w.index)
	writeUnlessEmpty(w, "unsigned", s.Unsigned, w.index)
	writeUnlessEmpty(w, "moduli", s.Moduli, w.number)
	writeUnlessEmpty(w, "map", s.Map, func(row exact.Vector) { writeList(w, row, w.number) })
	writeUnlessEmpty(w, "terms", s.Terms, w.term)
	writeUnlessEmpty(w, "generators", s.Generators, func(pair [2]int32) {
		w.buffer = append(w.buffer, '[')
		w.index(int(pair[0]))
		w.buffer = append(w.buffer, ',')
		w.index(int(pair[1]))
		w.buffer = append(w.buffer, ']')
	})
	w.close()
}

func (w *writer) term(t Term) {
	w.open()
	w.key("scale").number(t.Scale)
	writeList(w.key("multipliers"), t.Multipliers, w.number)
	if t.Table != nil {
		w.spend(tableSize)
		w.key("table").open()
		w.key("unit").number(t.Table.Unit)
		w.key("radius").number(t.Table.Radius)
		w.key("size").index(t.Table.Size)
		w.close()
	}
	w.close()
}

func (w *writer) sum(s Sum) {
	w.open()
	writeList(w.key("index"), s.Index, w.index)
	writeList(w.key("weight"), s.Weight, w.number)
	w.close()
}

func (w *writer) multipliers(m Multipliers) {
	w.open()
	if !m.Objective.IsZero() {
		w.key("objective").number(m.Objective)
	}
	if m.Rows.Index != nil || m.Rows.Weight != nil {
		w.key("rows").sum(m.Rows)
	}
	if m.Forms.Index != nil || m.Forms.Weight != nil {
		w.key("forms").sum(m.Forms)
	}
	w.close()
}

func (w *writer) node(n Node) {
	w.open()
	if n.Bound != 0 {
		w.key("bound").index(n.Bound)
	}
	if n.Ray != 0 {
		w.key("ray").index(n.Ray)
	}
	if n.Split != 0 {
		w.key("split").index(n.Split)
	}
	if !n.At.IsZero() {
		w.key("at").number(n.At)
	}
	if n.Tie != 0 {
		tie, err := n.Tie.MarshalText()
		w.fail(err)
		w.key("tie").text(string(tie))
	}
	w.close()
}

func (w *writer) open() { w.buffer, w.first = append(w.buffer, '{'), true }

func (w *writer) close() { w.buffer, w.first = append(w.buffer, '}'), false }

func (w *writer) key(name string) *writer {
	if !w.first {
		w.buffer = append(w.buffer, ',')
	}
	w.buffer, w.first = append(append(append(w.buffer, '"'), name...), '"', ':'), false
	return w
}

func (w *writer) index(n int) {
	if w.out != nil {
		w.buffer = strconv.AppendInt(w.buffer, int64(n), 10)
	}
}

func (w *writer) number(x exact.Rat) {
	w.buffer = append(w.buffer, '"')
	if n, fits := x.Int64(); !fits || n == math.MinInt64 {
		start := len(w.buffer)
		w.buffer = append(w.buffer, x.String()...)
		if _, short := parseShort(w.buffer[start:]); !short {
			w.spendOnNumber(w.buffer[start:])
		}
	} else if w.out != nil {
		w.buffer = strconv.AppendInt(w.buffer, n, 10)
	}
	w.buffer = append(w.buffer, '"')
}

func (w *writer) text(s string) {
	if !utf8.ValidString(s) {
		w.fail(fmt.Errorf("a certificate cannot hold the name %.100q, which is not UTF-8", s))
	}
	quoted, err := json.Marshal(s)
	w.fail(err)
	w.spendOnString(quoted)
	w.buffer = append(w.buffer, quoted...)
}

// separate starts item k of a list.
func (w *writer) separate(k int) {
	if len(w.buffer) >= bufferSize {
		w.flush()
	}
	if k > 0 {
		w.buffer = append(w.buffer, ',')
	}
}

func (w *writer) flush() {
	if w.out != nil && w.err == nil {
		_, w.err = w.out.Write(w.buffer)
	}
	w.buffer = w.buffer[:0]
}

func writeList[T any](w *writer, items []T, write func(T)) {
	if items == nil {
		w.buffer = append(w.buffer, "null"...)
		return
	}
	spendOnList[T](&w.meter, len(items))
	w.buffer = append(w.buffer, '[')
	for k := 0; k < len(items) && w.err == nil; k++ {
		w.separate(k)
		write(items[k])
	}
	w.buffer = append(w.buffer, ']')
}

func writeUnlessEmpty[T any](w *writer, key string, items []T, write func(T)) {
	if len(items) > 0 {
		writeList(w.key(key), items, write)
	}
}
